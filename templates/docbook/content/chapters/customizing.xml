<chapter xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="customizing">
  <title>Customizing</title>
  <para>The pages are made by the standard DocBook XSL stylesheets, unchanged.
    <filename>templates/manual.xsl</filename> imports them and overrides a few things.</para>

  <section xml:id="parameters">
    <title>Parameters</title>
    <informaltable>
      <thead>
        <tr><th>Parameter</th><th>Effect</th></tr>
      </thead>
      <tbody>
        <tr><td><parameter>chunk.section.depth</parameter></td><td>With 1, sections get pages too.</td></tr>
        <tr><td><parameter>section.autolabel</parameter></td><td>With 0, sections have no numbers.</td></tr>
        <tr><td><parameter>generate.toc</parameter></td><td>Says what has a table of contents.</td></tr>
      </tbody>
    </informaltable>
  </section>

  <section xml:id="appearance">
    <title>Appearance</title>
    <para>Each DocBook element becomes an HTML element whose class is its name, so most changes need only
      <filename>public/style.css</filename>.</para>
  </section>
</chapter>

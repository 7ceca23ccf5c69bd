<chapter xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="writing">
  <title>Writing</title>
  <para>The book is <filename>content/manual.xml</filename>, and each chapter is a file that it includes.
    While <command>treepress dev</command> runs, the browser follows every change that you save.</para>

  <section xml:id="adding-a-chapter">
    <title>Adding a chapter</title>
    <procedure>
      <step><para>Make a file in <filename>content/chapters</filename>.</para></step>
      <step><para>Give the chapter an <tag class="attribute">xml:id</tag>, which names its page.</para></step>
      <step>
        <para>Include it in the book:</para>
        <programlisting>&lt;xi:include href="new.xml"/></programlisting>
      </step>
    </procedure>
  </section>

  <section xml:id="cross-references">
    <title>Cross-references</title>
    <para>An <tag>xref</tag> takes its words from its target, as in <xref linkend="parameters"/>.</para>
    <note>
      <para>Every link in the finished pages is checked, and <option>--strict</option> makes a broken one fail
        the build.</para>
    </note>
  </section>
</chapter>

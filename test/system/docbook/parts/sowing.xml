<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE chapter PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
<chapter id="sowing">
  <title>Sowing</title>
  <sect1>
    <title>By hand</title>
    <indexterm><primary>onion</primary></indexterm>
    <procedure><step><para>Draw a drill.</para><substeps><step id="firm"><para>Firm it.</para></step></substeps></step></procedure>
    <informalfigure><mediaobject><imageobject><imagedata fileref="drill.png" scale="50"/></imageobject></mediaobject></informalfigure>
  </sect1>
  <sect1>
    <title>By machine</title>
    <indexterm><primary>2-row drill</primary></indexterm>
    <example><title>A plan for one row</title>
      <programlisting>for (x = 0; x &lt; row; x += gap) <co id="loop"/>
  <emphasis>sow</emphasis>(x); <lineannotation>one seed</lineannotation></programlisting>
      <calloutlist><callout arearefs="loop"><para>Along the row.</para></callout></calloutlist>
    </example>
    <para>Press <keycombo><keycap>Ctrl</keycap><keycap>S</keycap></keycombo> or choose
      <menuchoice><guimenu>Row</guimenu><guimenuitem>Sow</guimenuitem></menuchoice>.</para>
    <literallayout>One for the rook,
    one for the crow</literallayout>
  </sect1>
</chapter>

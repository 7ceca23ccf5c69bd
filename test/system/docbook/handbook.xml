<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd" [
<!ENTITY tool "<application>dibber</application>">
<!ENTITY reference SYSTEM "parts/reference.ent">
<!ENTITY plan SYSTEM "plan.png" NDATA PNG>
]>
<book id="handbook" lang="en" xmlns:xi="http://www.w3.org/2001/XInclude">
  <bookinfo>
    <title>The Allotment Handbook</title>
    <subtitle>Beds, seeds &amp; &tool;</subtitle>
    <corpauthor>The treepress project</corpauthor>
    <copyright><year>2022</year><year>2023</year><year>2024</year><holder>The treepress project</holder></copyright>
    <legalnotice id="notice"><para>Use it as you like.</para></legalnotice>
    <revhistory><revision><revnumber>2</revnumber><date>2024-03-01</date><revremark>More beans.</revremark></revision></revhistory>
    <abstract><para>How to plan a plot &mdash; and keep it.</para></abstract>
  </bookinfo>
  <preface>
    <title>Before you dig</title>
    <epigraph><attribution>A proverb</attribution><para>One year's seeding, seven years' weeding.</para></epigraph>
    <para>Start with <xref linkend="beds"/>, then see <xref linkend="spacing"/>, <xref linkend="plan"/>,
      <xref linkend="firm"/>, <xref linkend="dibber"/> and <link linkend="frost">the frost question</link>.</para>
    <para os="north">Wait until May.</para>
    <para os="south;coast" condition="early">Start in March.</para>
  </preface>
  <part id="ground">
    <?dbhtml dir="ground"?>
    <title>The ground</title>
    <partintro><para>Soil comes first.</para></partintro>
    <chapter id="beds">
      <?dbhtml dir="beds" filename="index.html"?>
      <title>Beds<footnote><para>Raised or not.</para></footnote></title>
      <titleabbrev>Beds</titleabbrev>
      <section id="layout">
        <title>Layout</title>
        <indexterm><primary>beds</primary><secondary>width</secondary></indexterm>
        <indexterm id="paths" class="startofrange"><primary>Paths</primary></indexterm>
        <para>A bed is <quote>an arm's <quote>easy</quote> reach</quote> wide, about 1.2&nbsp;m<superscript>a</superscript>.
          <footnote id="reach"><para>From <emphasis role="bold">either</emphasis> side.</para></footnote>
          So is a cold frame.<footnoteref linkend="reach"/></para>
        <figure id="plan"><title>A plan</title>
          <mediaobject>
            <imageobject><imagedata entityref="plan" width="3in" align="center"/></imageobject>
            <textobject><phrase>Four beds</phrase></textobject>
          </mediaobject>
        </figure>
        <section><title>Paths</title><para>See <ulink url="https://example.org/a b?é=1&amp;c">the café</ulink>.</para></section>
        <indexterm startref="paths" class="endofrange"/>
      </section>
      <section id="rotation">
        <?dbhtml dir="years"?>
        <title>Rotation</title>
        <indexterm><primary>rotation</primary><seealso>beds</seealso></indexterm>
        <indexterm><primary>échalote</primary><see>onion</see></indexterm>
        <table id="spacing" frame="topbot"><title>Spacing</title>
          <tgroup cols="3">
            <colspec colname="crop" colwidth="2*"/><colspec colname="row" colwidth="1*" align="right"/><colspec colname="gap" colwidth="1.5*"/>
            <thead><row><entry morerows="1">Crop</entry><entry namest="row" nameend="gap">Centimetres</entry></row>
              <row><entry>Row</entry><entry>Gap</entry></row></thead>
            <tbody><row><entry>Leek<footnote><para>Sown deep.</para></footnote></entry><entry>30</entry><entry/></row>
              <row os="north"><entry>Kale</entry><entry colname="gap">45</entry></row></tbody>
          </tgroup>
        </table>
        <orderedlist numeration="lowerroman"><listitem><para>Beans</para>
          <orderedlist><listitem id="broad"><para>Broad</para></listitem></orderedlist></listitem></orderedlist>
        <orderedlist continuation="continues"><listitem><para>Roots, after <xref linkend="broad"/></para></listitem></orderedlist>
        <variablelist><varlistentry><term>Loam</term><term>Silt</term><listitem><para>Easy.</para></listitem></varlistentry></variablelist>
        <simplelist type="vert" columns="2"><member>Spade</member><member>Fork</member><member>Hoe</member></simplelist>
        <warning><para>Never follow <glossterm linkend="brassica">brassicas</glossterm> with more.</para></warning>
      </section>
    </chapter>
    <xi:include href="parts/sowing.xml"/>
  </part>
  &reference;
  <appendix id="questions" lang="de">
    <title>Fragen</title>
    <qandaset defaultlabel="number"><qandadiv><title>Wetter</title>
      <qandaentry id="frost"><question><para>Schadet Frost?</para></question>
        <answer><para>Grünkohl nicht, siehe <xref linkend="beds"/> und <citation>ALM</citation>.</para></answer></qandaentry>
    </qandadiv></qandaset>
  </appendix>
  <glossary>
    <glossentry id="brassica"><glossterm>Brassica</glossterm><glossdef><para>A cabbage.</para><glossseealso otherterm="tilth"/></glossdef></glossentry>
    <glossentry id="tilth"><glossterm>Tilth</glossterm><glossdef><para>Crumbly soil.</para></glossdef></glossentry>
  </glossary>
  <bibliography><biblioentry><abbrev>ALM</abbrev><title>An Almanac</title><pubdate>1901</pubdate></biblioentry></bibliography>
  <index/>
</book>

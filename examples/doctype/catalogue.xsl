<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:saxon="http://saxon.sf.net/" xmlns:dtd="http://saxon.sf.net/dtd"
    extension-element-prefixes="saxon" exclude-result-prefixes="dtd">

  <xsl:output method="xml" indent="yes"/>

  <xsl:template match="/seeds">
    <!-- The DTD is written as elements, so any instruction can help to make it. -->
    <saxon:doctype>
      <dtd:doctype name="catalogue">
        <dtd:element name="catalogue" content="(packet*)"/>
        <dtd:element name="packet" content="(#PCDATA)"/>
        <dtd:attlist element="packet">
          <dtd:attribute name="code" type="ID" value="#REQUIRED"/>
          <dtd:attribute name="follows" type="IDREF" value="#IMPLIED"/>
          <dtd:attribute name="stock" type="(in | out)" value="'in'"/>
        </dtd:attlist>
        <dtd:entity name="supplier">"<xsl:value-of select="@supplier"/>"</dtd:entity>
      </dtd:doctype>
    </saxon:doctype>

    <catalogue>
      <xsl:for-each select="seed">
        <packet>
          <xsl:copy-of select="@code, @follows, @stock"/>
          <xsl:value-of select="@name"/>
          <xsl:text disable-output-escaping="yes">, from &amp;supplier;</xsl:text>
        </packet>
      </xsl:for-each>
    </catalogue>
  </xsl:template>

</xsl:stylesheet>

<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:output method="html" doctype-system="about:legacy-compat"/>
  <xsl:output name="chapter" method="html" doctype-system="about:legacy-compat" indent="no"/>

  <xsl:key name="chapter" match="chapter" use="@id"/>

  <!-- The principal result is the table of contents. -->
  <xsl:template match="/book">
    <html lang="en">
      <head><title><xsl:value-of select="title"/></title></head>
      <body>
        <h1><xsl:value-of select="title"/></h1>
        <ol>
          <xsl:for-each select="chapter">
            <li><a href="chapters/{@id}.html"><xsl:value-of select="title"/></a></li>
          </xsl:for-each>
        </ol>
      </body>
    </html>
    <xsl:apply-templates select="chapter"/>
  </xsl:template>

  <xsl:template match="chapter">
    <xsl:result-document href="chapters/{@id}.html" format="chapter">
      <html lang="en">
        <head><title><xsl:value-of select="title, ../title" separator=" · "/></title></head>
        <body>
          <h1><xsl:number format="1. "/><xsl:value-of select="title"/></h1>
          <xsl:apply-templates select="para"/>
          <nav>
            <a href="../index.html">Contents</a>
            <xsl:for-each select="following-sibling::chapter[1]">
              <xsl:text> · </xsl:text>
              <a rel="next" href="{@id}.html">Next</a>
            </xsl:for-each>
          </nav>
        </body>
      </html>
    </xsl:result-document>
  </xsl:template>

  <xsl:template match="para">
    <p><xsl:apply-templates/></p>
  </xsl:template>

  <xsl:template match="xref">
    <a href="{@to}.html">chapter <xsl:number select="key('chapter', @to)"/></a>
  </xsl:template>

</xsl:stylesheet>

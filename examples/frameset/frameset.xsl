<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">

  <xsl:template match="/doc">
    <html lang="en">
      <head><title><xsl:value-of select="title"/></title></head>
      <frameset cols="200,*">
        <!-- Each document is written beside the frame that shows it, and adds nothing to this page. -->
        <frame title="Contents" src="toc.html"/>
        <exsl:document href="toc.html">
          <html lang="en">
            <head><title>Contents</title></head>
            <body><ol><xsl:apply-templates select="section" mode="toc"/></ol></body>
          </html>
        </exsl:document>

        <frame title="Text" name="body" src="body.html"/>
        <exsl:document href="body.html">
          <html lang="en">
            <head><title><xsl:value-of select="title"/></title></head>
            <body><xsl:apply-templates select="section"/></body>
          </html>
        </exsl:document>
      </frameset>
    </html>
  </xsl:template>

  <!-- generate-id() gives a section the same id in both documents. -->
  <xsl:template match="section" mode="toc">
    <li><a href="body.html#{generate-id()}" target="body"><xsl:value-of select="title"/></a></li>
  </xsl:template>

  <xsl:template match="section">
    <h2 id="{generate-id()}"><xsl:value-of select="title"/></h2>
    <xsl:for-each select="para">
      <p><xsl:value-of select="."/></p>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>

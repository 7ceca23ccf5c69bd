<!-- One source, many files: the frameset is the main result, and exsl:document writes the rest. -->
<xsl:stylesheet version="1.0" extension-element-prefixes="exsl"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:exsl="http://exslt.org/common">

  <xsl:import href="text.xsl"/>

  <xsl:output method="html" encoding="UTF-8" doctype-public="-//W3C//DTD HTML 4.01 Frameset//EN"
      doctype-system="http://www.w3.org/TR/html4/frameset.dtd"/>

  <xsl:template match="/guide">
    <html lang="{@xml:lang}">
      <xsl:call-template name="head">
        <xsl:with-param name="extra">
          <script src="frames.js" defer="defer"/>
        </xsl:with-param>
      </xsl:call-template>
      <frameset cols="26%,*" border="0">
        <frame name="contents" title="Contents" src="contents.html"/>
        <frame name="body" title="Text" src="{topic[1]/@id}.html"/>
      </frameset>
    </html>

    <!-- xsl:output does not reach these documents, so each states its own settings. -->
    <exsl:document href="contents.html" method="html" encoding="UTF-8" doctype-system="about:legacy-compat">
      <xsl:apply-templates select="." mode="contents"/>
    </exsl:document>
    <xsl:for-each select="topic">
      <exsl:document href="{@id}.html" method="html" encoding="UTF-8" doctype-system="about:legacy-compat">
        <xsl:apply-templates select="."/>
      </exsl:document>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="guide" mode="contents">
    <html lang="{@xml:lang}" class="contents">
      <xsl:call-template name="head"/>
      <body>
        <nav aria-label="Contents">
          <h1><xsl:value-of select="title"/></h1>
          <ol>
            <xsl:for-each select="topic">
              <li><a href="{@id}.html" target="body"><xsl:value-of select="title"/></a></li>
            </xsl:for-each>
          </ol>
        </nav>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="topic">
    <html lang="{../@xml:lang}">
      <xsl:call-template name="head"/>
      <body>
        <main>
          <xsl:apply-templates/>
        </main>
        <footer>
          <!-- For a reader who has come straight to this page, without the frames. -->
          <a href="index.html" target="_top"><xsl:value-of select="../title"/></a>
          <xsl:for-each select="following-sibling::topic[1]">
            <a rel="next" href="{@id}.html">Next: <xsl:value-of select="title"/> →</a>
          </xsl:for-each>
        </footer>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="head">
    <xsl:param name="extra"/>
    <head>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <title><xsl:value-of select="title"/></title>
      <link rel="icon" href="favicon.svg"/>
      <link rel="stylesheet" href="style.css"/>
      <xsl:copy-of select="$extra"/>
    </head>
  </xsl:template>

</xsl:stylesheet>

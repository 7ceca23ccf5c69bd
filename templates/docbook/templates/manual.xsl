<!-- A customization layer: the standard DocBook stylesheets, with a few of their parameters set. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml">

  <!-- This address is never fetched: the system's XML catalog maps it to an installed copy. -->
  <xsl:import href="http://cdn.docbook.org/release/xsl/current/xhtml5/chunk.xsl"/>

  <!-- A page for each chapter, named after its xml:id. -->
  <xsl:param name="chunk.section.depth" select="0"/>
  <xsl:param name="use.id.as.filename" select="1"/>
  <xsl:param name="html.ext">.html</xsl:param>
  <xsl:param name="chunk.quietly" select="1"/>

  <xsl:param name="section.autolabel" select="1"/>
  <xsl:param name="section.label.includes.component.label" select="1"/>
  <xsl:param name="generate.toc">book toc,title</xsl:param>
  <xsl:param name="generate.consistent.ids" select="1"/>

  <!-- All of the look is in public/style.css. -->
  <xsl:param name="html.stylesheet">style.css</xsl:param>
  <xsl:param name="docbook.css.source"/>
  <xsl:param name="admon.style"/>
  <xsl:param name="css.decoration" select="0"/>
  <xsl:param name="header.rule" select="0"/>
  <xsl:param name="footer.rule" select="0"/>

  <xsl:template name="root.attributes">
    <xsl:attribute name="lang"><xsl:call-template name="l10n.language"/></xsl:attribute>
  </xsl:template>

  <xsl:template name="user.head.content">
    <meta charset="utf-8"/>
    <meta name="viewport" content="width=device-width, initial-scale=1"/>
    <link rel="icon" href="favicon.svg"/>
  </xsl:template>

  <!-- Plain links in place of the standard navigation tables, which do not fit a phone. -->
  <xsl:template name="header.navigation">
    <header class="running-head">
      <a href="index.html"><xsl:apply-templates select="/*" mode="title.markup"/></a>
    </header>
  </xsl:template>

  <xsl:template name="footer.navigation">
    <xsl:param name="prev"/>
    <xsl:param name="next"/>
    <nav class="turn" aria-label="Previous and next">
      <xsl:apply-templates select="$prev" mode="turn">
        <xsl:with-param name="rel">prev</xsl:with-param>
      </xsl:apply-templates>
      <xsl:apply-templates select="$next" mode="turn">
        <xsl:with-param name="rel">next</xsl:with-param>
      </xsl:apply-templates>
    </nav>
  </xsl:template>

  <xsl:template match="*" mode="turn">
    <xsl:param name="rel"/>
    <a rel="{$rel}">
      <xsl:attribute name="href"><xsl:call-template name="href.target"/></xsl:attribute>
      <xsl:apply-templates select="." mode="title.markup"/>
    </a>
  </xsl:template>

</xsl:stylesheet>

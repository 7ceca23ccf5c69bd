<!-- Markdown arrives as HTML elements. They are copied, except where a rule here says otherwise. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:mode name="prose" on-no-match="shallow-copy"/>

  <xsl:template match="pre[code]" mode="prose">
    <pre tabindex="0"><code>
      <xsl:sequence select="site:highlight(code, substring-after(code/@class, 'language-'))"/>
    </code></pre>
  </xsl:template>

  <xsl:template match="table" mode="prose">
    <div class="scroll" tabindex="0"><xsl:next-match/></div>
  </xsl:template>

  <!-- /photo.jpg means the root of this site, wherever the site is published. -->
  <xsl:template match="(@href | @src)[matches(., '^/($|[^/])')]" mode="prose">
    <xsl:attribute name="{name()}" select="site:url(substring(., 2))"/>
  </xsl:template>

</xsl:stylesheet>

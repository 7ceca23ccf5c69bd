<!-- Markdown arrives as HTML elements. They are copied, except where a rule here says otherwise. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:mode name="prose" on-no-match="shallow-copy"/>

  <xsl:template match="h2[@id] | h3[@id] | h4[@id]" mode="prose">
    <!-- Each part of a split page has its h2 for a title, so the headings under it move up a level. -->
    <xsl:variable name="level" select="number(substring(name(), 2)) - count(/document/meta/split[. = 'true'])"/>
    <xsl:element name="h{$level}">
      <xsl:apply-templates select="@*, node()" mode="prose"/>
      <a class="anchor" href="#{@id}" aria-label="Link to this section"/>
    </xsl:element>
  </xsl:template>

  <!-- A quotation that starts with [!NOTE], [!TIP] or [!WARNING] is a note, as on GitHub. -->
  <xsl:template match="blockquote[matches(string(p[1]), '^\[![A-Z]+\]')]" mode="prose">
    <xsl:variable name="kind" select="lower-case(substring-before(substring(p[1], 3), ']'))"/>
    <div class="note {$kind}" role="note">
      <strong>{$kind}</strong>
      <xsl:apply-templates mode="prose"/>
    </div>
  </xsl:template>

  <xsl:template match="blockquote/p[1]/text()[1]" mode="prose">{replace(., '^\[![A-Z]+\]\s*', '')}</xsl:template>

  <!-- Words after the language of a code block, such as a file name, become its caption. -->
  <xsl:template match="pre[code]" mode="prose">
    <figure class="code">
      <xsl:for-each select="code/@data-info">
        <figcaption>{.}</figcaption>
      </xsl:for-each>
      <pre tabindex="0"><code>
        <xsl:sequence select="site:highlight(code, substring-after(code/@class, 'language-'))"/>
      </code></pre>
    </figure>
  </xsl:template>

  <xsl:template match="table" mode="prose">
    <div class="table" tabindex="0"><xsl:next-match/></div>
  </xsl:template>

  <!-- /diagram.svg means the root of this site, wherever the site is published. -->
  <xsl:template match="(@href | @src)[matches(., '^/($|[^/])')]" mode="prose">
    <xsl:attribute name="{name()}" select="site:url(substring(., 2))"/>
  </xsl:template>

</xsl:stylesheet>

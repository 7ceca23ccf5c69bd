<!-- The front page, and page/2/, page/3/ and so on after it. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="posts.xsl"/>

  <xsl:template name="xsl:initial-template">
    <xsl:for-each select="1 to $page-count">
      <xsl:result-document href="{blog:index-path(.)}index.html">
        <xsl:call-template name="index-page">
          <xsl:with-param name="number" select="."/>
        </xsl:call-template>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="index-page">
    <xsl:param name="number"/>
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="('Page ' || $number)[$number > 1]"/>
      <xsl:with-param name="content">
        <h1 class="opening lead">{if ($number = 1) then $description else 'Earlier posts'}</h1>
        <xsl:apply-templates mode="summary"
            select="subsequence($posts, ($number - 1) * $posts-per-page + 1, $posts-per-page)"/>
        <xsl:if test="$page-count > 1">
          <nav class="pager" aria-label="Pages">
            <xsl:if test="$number > 1">
              <a rel="prev" href="{site:url(blog:index-path($number - 1))}">← Newer</a>
            </xsl:if>
            <span>Page {$number} of {$page-count}</span>
            <xsl:if test="$number lt $page-count">
              <a rel="next" href="{site:url(blog:index-path($number + 1))}">Older →</a>
            </xsl:if>
          </nav>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>

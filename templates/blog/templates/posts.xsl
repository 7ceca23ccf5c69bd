<!-- The posts of the site, for the pages that list them. No post reads this, so a new post rebuilds only lists. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:param name="posts-per-page" select="10"/>

  <!-- The pages that have a date, newest first. -->
  <xsl:variable name="posts" as="element(page)*">
    <xsl:perform-sort select="document('site:pages')/pages/page[substring(date, 1, 10) castable as xs:date]">
      <xsl:sort select="date" order="descending"/>
    </xsl:perform-sort>
  </xsl:variable>

  <xsl:variable name="page-count" select="max((1, xs:integer(ceiling(count($posts) div $posts-per-page))))"/>

  <!-- The folder of one page of the index. -->
  <xsl:function name="blog:index-path" as="xs:string">
    <xsl:param name="number" as="xs:integer"/>
    <xsl:sequence select="if ($number = 1) then '' else 'page/' || $number || '/'"/>
  </xsl:function>

  <xsl:template match="page" mode="summary">
    <article class="summary">
      <h2><a href="{@url}">{title}</a></h2>
      <xsl:call-template name="byline">
        <xsl:with-param name="date" select="date"/>
        <xsl:with-param name="tags" select="tokenize(tags, '\n')"/>
      </xsl:call-template>
      <p>{summary}</p>
    </article>
  </xsl:template>

</xsl:stylesheet>

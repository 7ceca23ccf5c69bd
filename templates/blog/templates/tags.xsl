<!-- The list of tags, and a page for each. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="posts.xsl"/>

  <!-- Spellings with one slug, such as XSLT and xslt, are one tag. -->
  <xsl:variable name="tags" as="item()*">
    <xsl:for-each-group select="$posts/tags ! tokenize(., ',')" group-by="site:slug(.)">
      <xsl:sort select="current-grouping-key()"/>
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:variable>

  <xsl:function name="blog:tagged" as="element(page)*">
    <xsl:param name="tag"/>
    <xsl:sequence select="$posts[tokenize(tags, ',') ! site:slug(.) = site:slug($tag)]"/>
  </xsl:function>

  <xsl:template name="xsl:initial-template">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="'Tags'"/>
      <xsl:with-param name="content">
        <h1 class="opening">Tags</h1>
        <ul class="tags">
          <xsl:for-each select="$tags">
            <li><a href="{site:url(blog:tag-path(.))}">{.} <small>{count(blog:tagged(.))}</small></a></li>
          </xsl:for-each>
        </ul>
      </xsl:with-param>
    </xsl:call-template>

    <xsl:for-each select="$tags">
      <xsl:result-document href="{site:slug(.)}/index.html">
        <xsl:call-template name="layout">
          <xsl:with-param name="heading" select="'Tagged “' || . || '”'"/>
          <xsl:with-param name="content">
            <h1 class="opening">Tagged “{.}”</h1>
            <xsl:apply-templates select="blog:tagged(.)" mode="summary"/>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>

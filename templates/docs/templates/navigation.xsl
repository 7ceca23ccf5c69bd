<!-- The sidebar and the previous and next links. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <!-- Relative to this stylesheet. -->
  <xsl:param name="navigation" select="'../navigation.yaml'"/>

  <xsl:variable name="pages" select="document('site:pages')/pages/page[@source]"/>
  <xsl:variable name="groups" select="document(string($navigation))/data/item"/>

  <!-- The whole site in reading order: groups of links, with the parts of a split page inside its link. -->
  <xsl:variable name="outline">
    <xsl:for-each select="$groups">
      <group title="{title}">
        <xsl:for-each select="pages/item">
          <xsl:if test="not(. = $pages/@source)">
            <xsl:message terminate="yes">{$navigation} lists {.}, but there is no such page.</xsl:message>
          </xsl:if>
          <xsl:apply-templates select="$pages[@source = current()]" mode="outline"/>
        </xsl:for-each>
      </group>
    </xsl:for-each>
    <group title="More">
      <xsl:apply-templates select="$pages[not(@source = $groups/pages/item)]" mode="outline"/>
    </group>
  </xsl:variable>

  <xsl:template match="page" mode="outline">
    <xsl:variable name="url" select="@url"/>
    <link url="{$url}" title="{title}">
      <xsl:for-each select="tokenize(parts, '\n')">
        <link url="{$url}{encode-for-uri(substring-before(., ' '))}/" title="{substring-after(., ' ')}"/>
      </xsl:for-each>
    </link>
  </xsl:template>

  <xsl:template name="sidebar">
    <!-- On a narrow screen this is a popover, which needs no script. -->
    <nav id="sidebar" class="sidebar" aria-label="Pages" popover="">
      <xsl:for-each select="$outline/group[link]">
        <p>{@title}</p>
        <ul><xsl:apply-templates select="link" mode="sidebar"/></ul>
      </xsl:for-each>
    </nav>
  </xsl:template>

  <xsl:template match="link" mode="sidebar">
    <li>
      <a href="{@url}">
        <xsl:if test="@url = site:url()">
          <xsl:attribute name="aria-current">page</xsl:attribute>
        </xsl:if>
        <xsl:value-of select="@title"/>
      </a>
      <xsl:where-populated>
        <ul><xsl:apply-templates select="link" mode="sidebar"/></ul>
      </xsl:where-populated>
    </li>
  </xsl:template>

  <xsl:template name="pager">
    <xsl:variable name="here" select="$outline//link[@url = site:url()]"/>
    <xsl:where-populated>
      <nav class="pager" aria-label="Previous and next">
        <xsl:for-each select="($here/(ancestor::link | preceding::link))[last()]">
          <a rel="prev" href="{@url}"><small>Previous</small> {@title}</a>
        </xsl:for-each>
        <xsl:for-each select="($here/(link | following::link))[1]">
          <a rel="next" href="{@url}"><small>Next</small> {@title}</a>
        </xsl:for-each>
      </nav>
    </xsl:where-populated>
  </xsl:template>

</xsl:stylesheet>

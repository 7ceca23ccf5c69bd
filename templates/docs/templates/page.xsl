<!-- A Markdown file as one page or, with split: true in its front matter, as a page for each h2. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="prose.xsl"/>

  <xsl:variable name="heading" select="string((/document/meta/title, /document/body/h1, 'Untitled')[1])"/>

  <!-- The layout writes the title. -->
  <xsl:template match="body/h1[1]" mode="prose"/>

  <xsl:template match="/document">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="$heading"/>
      <xsl:with-param name="content">
        <xsl:apply-templates select="body/node()" mode="prose"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="/document[meta/split = 'true']">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="$heading"/>
      <xsl:with-param name="content">
        <xsl:apply-templates select="body/node()[not(self::h2 | preceding-sibling::h2)]" mode="prose">
          <xsl:with-param name="up" select="'./'" tunnel="yes"/>
        </xsl:apply-templates>
        <!-- With these ids, a link to handbook.md#some-part lands on that part's entry. -->
        <ol>
          <xsl:for-each select="body/h2">
            <li id="{@id}"><a href="{@id}/">{.}</a></li>
          </xsl:for-each>
        </ol>
      </xsl:with-param>
    </xsl:call-template>

    <xsl:for-each-group select="body/node()" group-starting-with="h2">
      <xsl:if test="self::h2">
        <xsl:result-document href="{@id}/index.html">
          <xsl:call-template name="layout">
            <xsl:with-param name="heading" select="string()"/>
            <xsl:with-param name="content">
              <xsl:apply-templates select="tail(current-group())" mode="prose">
                <xsl:with-param name="up" select="'../'" tunnel="yes"/>
              </xsl:apply-templates>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:result-document>
      </xsl:if>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:key name="by-link" match="*[@id]" use="'#' || encode-for-uri(@id)"/>

  <!-- A link within a split source goes to the page that its target ended up on. -->
  <xsl:template match="document[meta/split = 'true']//@href[key('by-link', .)]" mode="prose">
    <xsl:param name="up" tunnel="yes"/>
    <xsl:variable name="target" select="key('by-link', .)[1]"/>
    <xsl:variable name="part" select="$target/(self::h2 | preceding::h2[parent::body])[last()]"/>
    <xsl:attribute name="href" select="$up || $part/(@id || '/') || .[not($target is $part)]"/>
  </xsl:template>

</xsl:stylesheet>

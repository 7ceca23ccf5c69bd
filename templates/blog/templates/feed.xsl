<!-- The newest posts as an Atom feed (RFC 4287). -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:blog="urn:blog"
    xmlns="http://www.w3.org/2005/Atom"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="posts.xsl"/>

  <xsl:output method="xml" indent="yes" media-type="application/atom+xml"/>

  <xsl:template name="xsl:initial-template">
    <feed xml:lang="{$language}">
      <id>{site:absolute-url('')}</id>
      <title>{$title}</title>
      <subtitle>{$description}</subtitle>
      <author><name>{$author}</name></author>
      <link rel="self" href="{site:absolute-url()}"/>
      <link rel="alternate" type="text/html" href="{site:absolute-url('')}"/>
      <updated>{blog:day(($posts[1]/date, '1970-01-01')[1])}T00:00:00Z</updated>
      <xsl:for-each select="subsequence($posts, 1, 20)">
        <entry>
          <id>{site:absolute-url(@url)}</id>
          <title>{title}</title>
          <link rel="alternate" type="text/html" href="{site:absolute-url(@url)}"/>
          <updated>{blog:day(date)}T00:00:00Z</updated>
          <xsl:for-each select="tokenize(tags, '\n')">
            <category term="{.}"/>
          </xsl:for-each>
          <summary>{summary}</summary>
        </entry>
      </xsl:for-each>
    </feed>
  </xsl:template>

</xsl:stylesheet>

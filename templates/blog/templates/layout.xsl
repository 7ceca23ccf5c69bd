<!-- What every page shares. The parameters come from site.config.ts. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:output method="html" html-version="5" include-content-type="no" indent="no"/>

  <xsl:param name="title"/>
  <xsl:param name="description"/>
  <xsl:param name="author"/>
  <xsl:param name="language" select="'en'"/>

  <xsl:template name="layout">
    <xsl:param name="heading" select="''"/>
    <xsl:param name="summary" select="$description"/>
    <xsl:param name="type" select="'website'"/>
    <xsl:param name="content" required="yes"/>
    <html lang="{$language}">
      <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>{string-join(($heading[string()], $title), ' · ')}</title>
        <meta name="description" content="{$summary}"/>
        <link rel="canonical" href="{site:absolute-url()}"/>
        <meta property="og:type" content="{$type}"/>
        <meta property="og:site_name" content="{$title}"/>
        <meta property="og:title" content="{($heading[string()], $title)[1]}"/>
        <meta property="og:description" content="{$summary}"/>
        <meta property="og:url" content="{site:absolute-url()}"/>
        <link rel="alternate" type="application/atom+xml" title="{$title}" href="{site:url('feed.xml')}"/>
        <link rel="icon" href="{site:asset('favicon.svg')}"/>
        <link rel="stylesheet" href="{site:asset('style.css')}"/>
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        <header class="masthead">
          <a class="brand" href="{site:url('')}">{$title}</a>
          <nav aria-label="Site">
            <xsl:sequence select="blog:menu-link('archive/', 'Archive'),
                                  blog:menu-link('tags/', 'Tags'),
                                  blog:menu-link('about/', 'About')"/>
          </nav>
        </header>
        <main id="main">
          <xsl:sequence select="$content"/>
        </main>
        <footer class="colophon">
          <span>© {$author}</span>
          <a href="{site:url('feed.xml')}">Atom feed</a>
        </footer>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="byline">
    <xsl:param name="date" as="xs:string"/>
    <xsl:param name="tags" as="xs:string*"/>
    <p class="byline">
      <time datetime="{$date}">{format-date(blog:day($date), '[D] [MNn] [Y]')}</time>
      <xsl:for-each select="$tags">
        <a rel="tag" href="{site:url(blog:tag-path(.))}">{.}</a>
      </xsl:for-each>
    </p>
  </xsl:template>

  <xsl:function name="blog:menu-link" as="element(a)">
    <xsl:param name="path"/>
    <xsl:param name="label"/>
    <a href="{site:url($path)}">
      <xsl:if test="site:url($path) = site:url()">
        <xsl:attribute name="aria-current">page</xsl:attribute>
      </xsl:if>
      <xsl:value-of select="$label"/>
    </a>
  </xsl:function>

  <!-- A slug drops symbols, which would make C++ and C# one tag, so their code points stay. -->
  <xsl:function name="blog:tag-path" as="xs:string">
    <xsl:param name="tag" as="xs:string"/>
    <xsl:variable name="symbols" select="string-to-codepoints(replace($tag, '[^#\p{S}]', ''))"/>
    <xsl:sequence select="'tags/' || string-join((site:slug($tag)[.], $symbols), '-') || '/'"/>
  </xsl:function>

  <!-- A post's date may have a time after it. -->
  <xsl:function name="blog:day" as="xs:date">
    <xsl:param name="date" as="xs:string"/>
    <xsl:sequence select="xs:date(substring($date, 1, 10))"/>
  </xsl:function>

</xsl:stylesheet>

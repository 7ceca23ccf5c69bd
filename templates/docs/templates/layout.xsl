<!-- What every page shares. The parameters come from site.config.ts. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:import href="navigation.xsl"/>

  <xsl:output method="html" html-version="5" include-content-type="no" indent="no"/>

  <xsl:param name="title"/>
  <xsl:param name="language" select="'en'"/>

  <xsl:template name="layout">
    <xsl:param name="heading" required="yes"/>
    <xsl:param name="content" as="document-node()" required="yes"/>
    <xsl:param name="searchable" select="true()"/>
    <html lang="{$language}">
      <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>{string-join(($heading[. != $title], $title), ' · ')}</title>
        <meta name="description" content="{normalize-space($content/p[1])}"/>
        <link rel="stylesheet" href="{site:asset('style.css')}"/>
        <link rel="icon" href="{site:asset('favicon.svg')}"/>
        <script type="module" src="{site:asset('search.js')}"/>
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        <header class="bar">
          <a class="brand" href="{site:url('')}">{$title}</a>
          <!-- search.js shows this, so that without JavaScript there is no dead control. -->
          <div class="search" role="search" data-root="{site:url('')}" hidden="">
            <input type="search" placeholder="Search" aria-label="Search" autocomplete="off"/>
            <div class="results" hidden=""><p role="status"/><ul/></div>
          </div>
          <button class="menu" popovertarget="sidebar">Menu</button>
        </header>
        <div class="columns">
          <xsl:call-template name="sidebar"/>
          <main id="main">
            <article>
              <xsl:if test="$searchable">
                <xsl:attribute name="data-pagefind-body"/>
              </xsl:if>
              <h1>{$heading}</h1>
              <xsl:sequence select="$content"/>
            </article>
            <xsl:call-template name="pager"/>
          </main>
          <xsl:if test="$content/(h2 | h3)">
            <nav class="toc" aria-label="On this page">
              <p>On this page</p>
              <ul>
                <xsl:for-each select="$content/(h2 | h3)[@id]">
                  <li class="{name()}"><a href="#{@id}">{.}</a></li>
                </xsl:for-each>
              </ul>
            </nav>
          </xsl:if>
        </div>
      </body>
    </html>
  </xsl:template>

</xsl:stylesheet>

<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:res="http://exslt.org/resource" xmlns:result="http://exslt.org/resource/result"
    exclude-result-prefixes="res result">

  <xsl:output method="html" doctype-system="about:legacy-compat"/>

  <!-- document() suits a file that must be there. A string is resolved against this stylesheet. -->
  <xsl:variable name="messages" select="document('messages.xml')/messages/message"/>

  <xsl:template match="/planet">
    <!-- res:document() never fails: it gives a result:success or a result:error for each address. -->
    <xsl:variable name="working" select="feed[res:document(@href)/self::result:success]"/>
    <html lang="en">
      <head><title><xsl:value-of select="title"/></title></head>
      <body>
        <h1><xsl:value-of select="title"/></h1>
        <ul id="news">
          <!-- Given several nodes, document() reads them all, each relative to the file that it is in. -->
          <xsl:for-each select="document($working/@href)/news/item">
            <xsl:sort select="@date" order="descending"/>
            <li><time><xsl:value-of select="@date"/></time>: <xsl:value-of select="."/></li>
          </xsl:for-each>
        </ul>
        <xsl:apply-templates select="feed[res:document(@href)/self::result:error]" mode="failed"/>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="feed" mode="failed">
    <xsl:variable name="category" select="res:document(@href)/result:failed/result:category"/>
    <p class="failed">
      <xsl:value-of select="concat(@name, ' ', $messages[@error = $category or not(@error)], '.')"/>
    </p>
  </xsl:template>

</xsl:stylesheet>

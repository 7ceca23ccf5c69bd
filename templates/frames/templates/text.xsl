<!-- The elements inside a topic. To add one to the vocabulary, add a rule here. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="topic/title">
    <p class="number"><xsl:number count="topic" format="01"/></p>
    <h1><xsl:apply-templates/></h1>
  </xsl:template>

  <xsl:template match="para">
    <p><xsl:apply-templates/></p>
  </xsl:template>

  <xsl:template match="steps">
    <ol class="steps">
      <xsl:for-each select="step">
        <li><xsl:apply-templates/></li>
      </xsl:for-each>
    </ol>
  </xsl:template>

  <xsl:template match="note">
    <p class="note" role="note"><xsl:apply-templates/></p>
  </xsl:template>

  <xsl:template match="link">
    <a href="{@to}.html"><xsl:apply-templates/></a>
  </xsl:template>

  <xsl:template match="em | code">
    <xsl:copy><xsl:apply-templates/></xsl:copy>
  </xsl:template>

</xsl:stylesheet>

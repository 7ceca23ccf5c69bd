<book>
  <title>A Loaf in a Day</title>
  <chapter id="mixing">
    <title>Mixing</title>
    <para>Stir flour, water, salt and yeast until nothing is dry. The hard work is left to <xref to="rising"/>.</para>
  </chapter>
  <chapter id="rising">
    <title>Rising</title>
    <para>Cover the bowl, and wait until the dough has doubled.</para>
  </chapter>
  <chapter id="baking">
    <title>Baking</title>
    <para>Bake until the loaf sounds hollow. If it is dense, give <xref to="rising"/> longer next time.</para>
  </chapter>
</book>

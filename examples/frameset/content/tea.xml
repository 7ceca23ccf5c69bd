<doc>
  <title>Kinds of tea</title>
  <section>
    <title>Green</title>
    <para>The leaf is heated soon after picking, so that it does not oxidize.</para>
  </section>
  <section>
    <title>Oolong</title>
    <para>The leaf is bruised, and left to oxidize in part.</para>
  </section>
  <section>
    <title>Black</title>
    <para>The leaf is rolled, and oxidizes fully before it is dried.</para>
  </section>
</doc>

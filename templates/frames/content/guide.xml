<guide xml:lang="en">
  <title>A Pocket Guide to Knots</title>

  <topic id="start">
    <title>Before you start</title>
    <para>Three knots cover most needs: one to <link to="bowline">make a loop</link>, one to
      <link to="clove-hitch">hold on to a post</link>, and one to <link to="sheet-bend">join two ropes</link>.
      Practise with an arm's length of soft cord.</para>
    <para>The <em>working end</em> is the one that you move. The rest of the rope is the
      <em>standing part</em>, and a <em>bight</em> is a length of it doubled back on itself.</para>
    <note>This whole site comes from <code>content/guide.xml</code>. Add a <code>topic</code> to it, and the
      contents gain an entry.</note>
  </topic>

  <topic id="bowline">
    <title>Bowline</title>
    <para>A loop that keeps its size under load, and is easy to undo afterwards.</para>
    <steps>
      <step>Make a small loop in the standing part, with the working end lying on top.</step>
      <step>Bring the working end up through that loop.</step>
      <step>Take it round behind the standing part.</step>
      <step>Pass it back down through the small loop, and pull tight.</step>
    </steps>
    <note>A bowline can shake loose when there is no load on it. Leave a long tail.</note>
  </topic>

  <topic id="clove-hitch">
    <title>Clove hitch</title>
    <para>A quick way to hang something from a rail, and easy to adjust.</para>
    <steps>
      <step>Pass the working end once round the rail.</step>
      <step>Cross over the standing part, and go round again.</step>
      <step>Tuck the end under the turn that you have just made.</step>
    </steps>
  </topic>

  <topic id="sheet-bend">
    <title>Sheet bend</title>
    <para>Joins two ropes, even if one is thicker. It has the same shape as the
      <link to="bowline">bowline</link>.</para>
    <steps>
      <step>Make a bight in the thicker rope.</step>
      <step>Bring the thinner rope up through it, and round behind both of its legs.</step>
      <step>Tuck the thinner rope under itself, so that both short ends lie on the same side.</step>
    </steps>
  </topic>
</guide>

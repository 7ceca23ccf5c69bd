<planet>
  <title>News from the allotments</title>
  <feed name="Orchard" href="../feeds/orchard.xml"/>
  <feed name="Beehives" href="../feeds/beehives.xml"/>
  <!-- On purpose, the first of these is malformed and the second does not exist. -->
  <feed name="Greenhouse" href="../feeds/greenhouse.xml"/>
  <feed name="Pond" href="../feeds/pond.xml"/>
</planet>

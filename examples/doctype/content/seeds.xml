<seeds supplier="The Seed Library">
  <seed code="b1" name="Broad bean"/>
  <seed code="r1" name="Radish" follows="b1" stock="out"/>
</seeds>

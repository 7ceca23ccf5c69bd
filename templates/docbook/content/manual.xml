<book xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude"
    version="5.0" xml:id="manual" xml:lang="en">
  <info>
    <title>Your Manual</title>
    <subtitle>A DocBook book, one page to a chapter</subtitle>
  </info>
  <xi:include href="chapters/writing.xml"/>
  <xi:include href="chapters/customizing.xml"/>
</book>

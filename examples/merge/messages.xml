<messages>
  <message error="XML">sent something that is not XML</message>
  <message error="file">has no news file</message>
  <message>could not be reached</message>
</messages>

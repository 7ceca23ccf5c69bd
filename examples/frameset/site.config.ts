export default {
  pages: [{ match: 'tea.xml', stylesheet: 'frameset.xsl', output: 'index.html' }],
};

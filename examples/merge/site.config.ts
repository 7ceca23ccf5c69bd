export default {
  pages: [{ match: 'planet.xml', stylesheet: 'planet.xsl', output: 'index.html' }],
};

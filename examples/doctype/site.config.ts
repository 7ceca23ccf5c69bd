export default {
  pages: [{ match: 'seeds.xml', stylesheet: 'catalogue.xsl', output: 'catalogue.xml' }],
};

export default {
  pages: [{ match: 'book.xml', stylesheet: 'chapters.xsl', output: 'index.html' }],
};

import type { Config } from 'treepress';

export default {
  // The stylesheet writes the frameset to index.html, and the other pages beside it with exsl:document.
  pages: [{ match: 'guide.xml', stylesheet: 'templates/frames.xsl', output: 'index.html' }],
} satisfies Config;

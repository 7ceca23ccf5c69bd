import type { Config } from 'treepress';

export default {
  // The chapters are part of manual.xml through XInclude, and the stylesheet writes a page for each.
  xinclude: true,
  pages: [{ match: 'manual.xml', stylesheet: 'templates/manual.xsl', output: 'index.html' }],
} satisfies Config;

// The manual: docs/, built by the docs starter's stylesheets.
import type { Config } from './src/index.js';
import starter from './templates/docs/site.config.js';

export default {
  content: 'docs',
  assets: 'templates/docs/public',
  copy: starter.copy,
  search: true,
  params: { title: 'treepress', navigation: '../../../docs/navigation.yaml' },
  pages: starter.pages.map((rule) => ({ ...rule, stylesheet: `templates/docs/${rule.stylesheet}` })),
} satisfies Config;

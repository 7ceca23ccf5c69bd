import type { Config, Source } from 'treepress';

/** Both tea.md and tea/index.md become tea/index.html. */
const folderPage = ({ dir, name }: Source) => (name === 'index' ? `${dir}/` : `${dir}/${name}/`);

export default {
  // Where the site will be published. `treepress build --url` overrides it.
  url: 'https://example.org/',
  params: {
    title: 'Margin Notes',
    description: 'Short pieces on writing, markup and the small web.',
    author: 'Margin Notes',
    language: 'en',
    'posts-per-page': 3,
  },
  // Pictures can lie beside the posts that show them.
  copy: '**/*.{png,jpg,jpeg,gif,svg,webp,avif,pdf}',
  pages: [
    {
      match: 'posts/**/*.md',
      stylesheet: 'templates/post.xsl',
      output: folderPage,
      // A post with `draft: true` shows only in `treepress dev --drafts`.
      draft: '/document/meta/draft = "true"',
      // These appear in document('site:pages'), from which the lists and the feed are made.
      meta: {
        title: '/document/meta/title',
        date: '/document/meta/date',
        summary: '/document/meta/summary',
        tags: 'string-join(/document/meta/tags//text(), "\n")',
      },
    },
    { match: ['**/*.md', '!posts/**'], stylesheet: 'templates/page.xsl', output: folderPage },
    { stylesheet: 'templates/index.xsl', output: 'index.html' },
    { stylesheet: 'templates/tags.xsl', output: 'tags/index.html' },
    { stylesheet: 'templates/archive.xsl', output: 'archive/index.html' },
    { stylesheet: 'templates/feed.xsl', output: 'feed.xml' },
    { stylesheet: 'templates/sitemap.xsl', output: 'sitemap.xml' },
    { stylesheet: 'templates/404.xsl', output: '404.html' },
  ],
} satisfies Config;

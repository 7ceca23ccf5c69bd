import type { Config } from 'treepress';

export default {
  // Where the site will be published. `treepress build --url` overrides it.
  url: 'https://example.org/',
  search: true,
  params: { title: 'Field Guide', language: 'en' },
  // Pictures can lie beside the pages that show them.
  copy: '**/*.{png,jpg,jpeg,gif,svg,webp,avif,pdf}',
  pages: [
    {
      match: '**/*.md',
      stylesheet: 'templates/page.xsl',
      // Both tea.md and tea/index.md become tea/index.html.
      output: ({ dir, name }) => (name === 'index' ? `${dir}/` : `${dir}/${name}/`),
      // The sidebar is made of these, so editing the text of a page rebuilds only that page.
      meta: {
        title: '(/document/meta/title, /document/body/h1, "Untitled")[1]',
        parts: 'string-join(/document[meta/split = "true"]/body/h2 ! (@id || " " || .), "\n")',
      },
    },
    { stylesheet: 'templates/404.xsl', output: '404.html' },
  ],
} satisfies Config;

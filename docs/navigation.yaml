# The manual's sidebar. Pages that are not listed come last.
- title: Start here
  pages: [index.md, getting-started.md, from-xsltproc.md, from-saxon.md, from-the-browser.md]
- title: Making a site
  pages:
    [config.md, commands.md, content-formats.md, site-functions.md, links.md, watch-mode.md, publishing.md]
- title: Stylesheets
  pages: [multi-page-output.md, reading-documents.md, xml-input.md, extensions.md]
- title: Reference
  pages:
    - incremental-builds.md
    - security.md
    - limits.md
    - library.md
    - conformance.md
    - implementation-defined.md
    - performance.md
    - architecture.md

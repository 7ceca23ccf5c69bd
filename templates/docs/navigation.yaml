# The sidebar, and the order of the previous and next links. Pages that are not listed come last.
- title: Start here
  pages: [index.md, writing.md]
- title: Going further
  pages: [handbook.md, publishing.md]

// The site works without this script, which does two things that frames cannot do for themselves.
const frameset = document.querySelector('frameset');
const [contents, body] = frameset.querySelectorAll('frame');

// CSS cannot rearrange frames, and on a phone the contents belong above the text.
const narrow = matchMedia('(max-width: 40rem)');
function arrange() {
  frameset.rows = narrow.matches ? '104,*' : '*';
  frameset.cols = narrow.matches ? '*' : '280,*';
}
narrow.addEventListener('change', arrange);
arrange();

// The contents and the window's title follow the page that is being read.
function markCurrent() {
  document.title = body.contentDocument?.title || document.title;
  for (const link of contents.contentDocument.links) {
    link.ariaCurrent = link.href === body.contentDocument?.URL ? 'page' : null;
  }
}
body.addEventListener('load', markCurrent);
contents.addEventListener('load', markCurrent);
markCurrent();

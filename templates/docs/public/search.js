const search = document.querySelector('.search');
const input = search.querySelector('input');
const panel = search.querySelector('.results');
const { root } = search.dataset;

/** The index is fetched only when someone searches. */
let loading;
async function loadPagefind() {
  const pagefind = await import(`${root}pagefind/pagefind.js`);
  await pagefind.options({ baseUrl: root, excerptLength: 16 });
  return pagefind;
}

function resultItem({ url, meta, excerpt }) {
  const item = document.createElement('li');
  item.innerHTML = '<a><strong></strong><span></span></a>';
  item.querySelector('a').href = url;
  item.querySelector('strong').textContent = meta.title;
  // Pagefind escapes the text of an excerpt, and adds <mark> elements.
  item.querySelector('span').innerHTML = excerpt;
  return item;
}

async function showResults() {
  const query = input.value.trim();
  const pagefind = await (loading ??= loadPagefind());
  const { results } = await pagefind.search(query);
  const pages = await Promise.all(results.slice(0, 8).map((result) => result.data()));
  if (query !== input.value.trim()) return;
  panel.querySelector('p').textContent =
    `${results.length || 'No'} page${results.length === 1 ? '' : 's'} found`;
  panel.querySelector('ul').replaceChildren(...pages.map(resultItem));
  panel.hidden = query === '';
}

input.addEventListener('input', showResults);
input.addEventListener('focus', showResults);

search.addEventListener('keydown', (event) => {
  const stops = [input, ...panel.querySelectorAll('a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  }
  if (event.key === 'Enter' && event.target === input) stops[1]?.click();
  if (event.key === 'Escape') {
    input.value = '';
    input.focus();
    panel.hidden = true;
  }
});

for (const type of ['click', 'focusin']) {
  document.addEventListener(type, ({ target }) => {
    if (!search.contains(target)) panel.hidden = true;
  });
}

document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target.closest('input, textarea, [contenteditable]')) return;
  event.preventDefault();
  input.focus();
});

search.hidden = false;

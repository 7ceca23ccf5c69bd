/* global showErrors */

const page = JSON.parse(document.currentScript.dataset.page);
// The page's own scripts and selectors should find what they would find once it is published.
document.currentScript.remove();

const HAS_CLIENT = Symbol.for('treepress.client');
window[HAS_CLIENT] = true;

/** The output that a URL stands for, or null if it is not in the site. */
function outputOf(address) {
  try {
    const { origin, pathname } = new URL(address, document.baseURI);
    if (origin !== location.origin || !pathname.startsWith(page.basePath)) return null;
    return decodeURIComponent(pathname.slice(page.basePath.length)).replace(/(^|\/)$/, '$1index.html');
  } catch {
    return null;
  }
}

function hasClient(view) {
  try {
    return view[HAS_CLIENT] === true;
  } catch {
    return false;
  }
}

/** Everything that this page has loaded. A frame is left to its own client. */
const loaded = new Set();
new PerformanceObserver((list) => {
  for (const { name, initiatorType } of list.getEntries()) {
    if (!initiatorType.endsWith('frame')) loaded.add(outputOf(name));
  }
}).observe({ type: 'resource', buffered: true });

/** The old sheet stays until the new one has arrived, so the page never shows unstyled. */
function swapStyleSheet(link) {
  const fresh = link.cloneNode();
  const url = new URL(link.href);
  url.searchParams.set('treepress', page.build);
  fresh.href = url.href;
  fresh.onload = fresh.onerror = () => link.remove();
  link.dataset.replaced = '';
  link.after(fresh);
}

/** Returns false if the page holds CSS that only a reload can bring up to date. */
function swapStyleSheets(changed) {
  const links = [...document.querySelectorAll('link[rel~="stylesheet" i]:not([data-replaced])')].filter(
    (link) => outputOf(link.href) !== null,
  );
  const linked = links.map((link) => outputOf(link.href));
  const imported = changed.some((output) => !linked.includes(output));
  const styles = [...document.querySelectorAll('style')];
  if (imported && (links.length === 0 || styles.some((style) => style.textContent.includes('@import')))) {
    return false;
  }
  links.filter((link) => imported || changed.includes(outputOf(link.href))).forEach(swapStyleSheet);
  return true;
}

/** A page is rewritten when the fingerprint of its CSS changes, and that alone needs no reload. */
async function looksTheSame() {
  const response = await fetch(location.href, { method: 'HEAD' }).catch(() => null);
  return response?.headers.get('Treepress-Digest') === page.digest;
}

/** A frame that shows text or an image has no client. */
function reloadPlainFrames(changed) {
  for (const { contentWindow, contentDocument } of document.querySelectorAll('frame, iframe')) {
    if (contentDocument && !hasClient(contentWindow) && changed.has(outputOf(contentDocument.URL))) {
      contentWindow.location.reload();
    }
  }
}

async function update(outputs) {
  if (outputs === null) return location.reload();
  const changed = new Set(outputs);
  const resources = outputs.filter((output) => loaded.has(output) && !page.outputs.includes(output));
  if (resources.some((output) => !output.endsWith('.css'))) return location.reload();
  if (page.outputs.some((output) => changed.has(output))) {
    if (resources.length === 0 || !(await looksTheSame())) return location.reload();
  }
  if (resources.length > 0 && !swapStyleSheets(resources)) return location.reload();
  reloadPlainFrames(changed);
}

function connect() {
  const scheme = location.protocol === 'https:' ? 'wss' : 'ws';
  const socket = new WebSocket(`${scheme}://${location.host}/__treepress/reload?since=${page.build}`);
  socket.onmessage = ({ data }) => {
    const { build, changed, errors } = JSON.parse(data);
    page.build = build;
    if (window === top || !hasClient(top)) showErrors(errors);
    update(changed);
  };
  socket.onclose = () => setTimeout(connect, 1000);
}

// The server tells a late page what it missed, so nothing is lost by waiting for the whole document.
addEventListener('DOMContentLoaded', connect);

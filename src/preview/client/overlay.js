/* exported showErrors */

const OVERLAY_STYLE = `
  dialog { box-sizing: border-box; width: min(62rem, 100vw - 2rem); max-height: calc(100vh - 4rem);
    margin: 2rem auto; padding: 1.25rem 1.5rem; border: 0; border-top: 4px solid #ff6b6b; border-radius: 8px;
    background: #1b1d22; color: #e6e6e6; font: 15px/1.5 system-ui, sans-serif; direction: ltr; }
  dialog::backdrop { background: rgb(0 0 0 / 55%); }
  header { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; color: #b4b9c2; }
  button { padding: 0.2rem 0.7rem; border: 1px solid #5a606b; border-radius: 4px; background: none;
    color: inherit; font: inherit; cursor: pointer; }
  h2, pre { font: 14px/1.55 ui-monospace, Menlo, Consolas, monospace; }
  h2 { margin: 1.5rem 0 0.5rem; color: #ff9c9c; font-weight: 600; white-space: pre-wrap; overflow-wrap: anywhere; }
  pre { margin: 0; overflow-x: auto; }`;

let overlay = null;

/** Text goes in as text nodes, never as markup. The namespace makes it work in XHTML pages too. */
function element(name, ...children) {
  const made = document.createElementNS('http://www.w3.org/1999/xhtml', name);
  made.append(...children);
  return made;
}

/** Shows a build's errors over the page, or takes the overlay away if there are none. */
function showErrors(errors) {
  overlay?.remove();
  overlay = null;
  if (errors.length === 0) return;

  const close = element('button', 'Close');
  const dialog = element(
    'dialog',
    element('header', element('span', 'The build failed. This is the last good page.'), close),
    ...errors.flatMap(({ heading, detail }) => [element('h2', heading), element('pre', detail)]),
  );
  dialog.setAttribute('aria-label', 'Build errors');
  close.addEventListener('click', () => dialog.close());

  // A shadow root keeps the page's styles out. A constructed sheet is allowed under any content policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(OVERLAY_STYLE);
  overlay = element('treepress-overlay');
  const shadow = overlay.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(dialog);
  document.documentElement.append(overlay);
  dialog.showModal();
}

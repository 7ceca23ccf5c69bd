/** The URL of an output, relative to the site's root. A folder's index page goes by its folder. */
export function urlOfOutput(path: string): string {
  const escaped = path.replace(/[^\w./~-]+/g, (text) =>
    encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`),
  );
  return escaped.replace(/(^|\/)index\.html$/, '$1');
}

/** The shortest reference from one URL to another, both relative to the site's root. */
export function relativeUrl(from: string, to: string): string {
  const folders = from.split('/').slice(0, -1);
  let rest = to;
  while (folders.length > 0 && rest.startsWith(`${folders[0]}/`)) {
    rest = rest.slice(folders.shift()!.length + 1);
  }
  const reference = '../'.repeat(folders.length) + rest;
  // Any of these at the start would mean the same page, or a scheme.
  return /^(?:$|[?#]|[^/]*:)/.test(reference) ? `./${reference}` : reference;
}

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

/** Whether a reference has a scheme or a host, and so does not depend on where the site is. */
export function hasHost(reference: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(reference);
}

/**
 * A reference from a stylesheet, made relative to the site's root. One that has the base path already, as
 * those of site:pages do, does not get it twice. Its escapes, query and fragment are kept.
 */
export function urlWithinSite(reference: string, basePath: string): string {
  const escaped = reference.replace(/[^!-~]+|["<>\\^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
  const inside = escaped.startsWith(basePath)
    ? escaped.slice(basePath.length)
    : escaped.replace(/^\.?\//, '');
  return inside.replace(/^([^?#]*\/)?index\.html(?=$|[?#])/, '$1');
}

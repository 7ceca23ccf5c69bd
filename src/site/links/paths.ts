/** A path in the site has no leading slash and no escapes; a URL path has escapes. */

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** With the dot, in lower case, or empty. */
export function extensionOf(path: string): string {
  // This runs for every link, and `lastIndexOf` is a call into V8's runtime.
  let dot = path.length - 1;
  while (dot >= 0 && path[dot] !== '.' && path[dot] !== '/') dot--;
  return dot >= 0 && path[dot] === '.' ? path.slice(dot).toLowerCase() : '';
}

export function isHtmlPath(path: string): boolean {
  return /\.(html?|xhtml)$/i.test(path);
}

export function decodeUrlPart(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Joins a relative path to a folder. A result that leaves the site starts with `../`. */
export function joinPath(folder: string, relative: string): string {
  if (relative[0] !== '.' && !relative.includes('/.')) return folder + relative;
  const segments = (folder + relative).split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  if (segments.at(-1) === '.' || segments.at(-1) === '..') kept.push('');
  return kept.join('/');
}

const COMPONENTS = /^([A-Za-z][A-Za-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

export function isAbsoluteUri(reference: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(reference);
}

function removeDotSegments(path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  const segments = path.split('/');
  const floor = path.startsWith('/') ? 1 : 0;
  const kept: string[] = [];
  segments.forEach((segment, index) => {
    if (segment === '..' && kept.length > floor) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return kept.join('/');
}

/**
 * RFC 3986, section 5.2. Unlike `URL`, it escapes and normalizes nothing. Without a base, the reference comes back
 * as it is.
 */
export function resolveUri(reference: string, base: string | null): string {
  const [, scheme, authority, path, query, fragment = ''] = COMPONENTS.exec(reference)!;
  if (scheme) return scheme + (authority ?? '') + removeDotSegments(path) + (query ?? '') + fragment;
  if (!base) return reference;
  const [, baseScheme = '', baseAuthority = '', basePath, baseQuery = ''] = COMPONENTS.exec(base)!;
  if (authority) return baseScheme + authority + removeDotSegments(path) + (query ?? '') + fragment;
  if (path === '') return baseScheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = baseAuthority && !basePath ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const merged = path.startsWith('/') ? path : folder + path;
  return baseScheme + baseAuthority + removeDotSegments(merged) + (query ?? '') + fragment;
}

/** Every byte as `%XX`. Text counts as its bytes in UTF-8. */
export function percentEncode(content: string | Uint8Array): string {
  return Buffer.from(content).toString('hex').toUpperCase().replace(/../g, '%$&');
}

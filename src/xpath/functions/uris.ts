import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { isAbsoluteUri, percentEncode, resolveUri } from '../../tree/uri.js';
import { anyURI } from '../values/items.js';
import { FunctionSet } from './definition.js';

export const uriFunctions = new FunctionSet(FN_NS);

/** Why a text is no URI reference, if it is none. Characters that only need escaping are accepted. */
export function uriProblem(reference: string): string | undefined {
  if (/%(?![0-9A-Fa-f]{2})/.test(reference)) {
    return 'a "%" must be followed by two hexadecimal digits, as in %25';
  }
  if (reference.indexOf('#') !== reference.lastIndexOf('#')) return 'it has more than one "#"';
  if (/^[^/?#]*:/.test(reference) && !isAbsoluteUri(reference)) {
    return 'what comes before ":" is not a scheme';
  }
  return undefined;
}

function baseProblem(base: string): string | undefined {
  if (!isAbsoluteUri(base)) return 'it is not absolute';
  if (base.includes('#')) return 'it has a fragment';
  return /^(?:jar:)?[^:]+:\//.test(base) ? uriProblem(base) : 'it is not hierarchical';
}

function resolve(relative: string, base: string | null): string {
  const problem = uriProblem(relative);
  if (problem) fail('FORG0002', `"${relative}" is not a valid URI: ${problem}.`);
  if (isAbsoluteUri(relative)) return relative;
  if (base === null) fail('FONS0005', `"${relative}" cannot be resolved: there is no base URI.`);
  const flaw = baseProblem(base);
  if (flaw) fail('FORG0002', `"${relative}" cannot be resolved against "${base}": ${flaw}.`);
  return resolveUri(relative, base);
}

function defineEscaping(name: string, escaped: RegExp): void {
  uriFunctions.define(
    `${name}(xs:string?) as xs:string`,
    (text: string | null) => text?.replace(escaped, percentEncode) ?? '',
  );
}

defineEscaping('encode-for-uri', /[^A-Za-z0-9_.~-]+/g);
defineEscaping('iri-to-uri', /[^!-~]+|[<>"{}|\\^`]/g);
defineEscaping('escape-html-uri', /[^ -~]+/g);

uriFunctions.defineContextual(
  'resolve-uri(xs:string?, [xs:string]) as xs:anyURI?',
  (_context, site, relative: string | null, base?: string) =>
    relative === null ? null : anyURI(resolve(relative, base ?? site.baseUri)),
);

uriFunctions.defineContextual('static-base-uri() as xs:anyURI?', (_context, { baseUri }) =>
  baseUri === null ? null : anyURI(baseUri),
);

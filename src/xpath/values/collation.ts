/** Finds collations by URI. */
import { fail } from '../../diagnostics/error.js';
import { isAbsoluteUri, resolveUri } from '../../tree/uri.js';
import {
  CODEPOINT_COLLATION,
  CODEPOINT_COLLATION_URI,
  compareCodepoints,
  HTML_ASCII_COLLATION,
} from './collations/codepoint.js';
import type { Collation } from './collations/definition.js';
import { saxonCollation, ucaCollation } from './collations/uca.js';

export { CODEPOINT_COLLATION, CODEPOINT_COLLATION_URI, compareCodepoints, type Collation };

const UCA_URI = 'http://www.w3.org/2013/collation/UCA';
const SAXON_URI = 'http://saxon.sf.net/collation';

/** A URI never changes its meaning once it has one, so sharing this changes no result. */
const known = new Map<string, Collation>([[HTML_ASCII_COLLATION.uri, HTML_ASCII_COLLATION]]);

function createCollation(uri: string): Collation | undefined {
  const [family, query = ''] = uri.split('?', 2);
  const pairs = query.split(';').filter((pair) => pair !== '');
  const parameters = Object.fromEntries(pairs.map((pair) => pair.split('=', 2)));
  if (family === UCA_URI) return ucaCollation(uri, parameters);
  return family === SAXON_URI ? saxonCollation(uri, parameters) : undefined;
}

export function findCollation(uri: string, baseUri: string | null = null): Collation | undefined {
  if (uri === CODEPOINT_COLLATION_URI) return CODEPOINT_COLLATION;
  let collation = known.get(uri);
  if (collation) return collation;
  if (!isAbsoluteUri(uri)) return baseUri ? findCollation(resolveUri(uri, baseUri)) : undefined;
  collation = createCollation(uri);
  if (collation) known.set(uri, collation);
  return collation;
}

export function requireCollation(uri: string, baseUri: string | null = null): Collation {
  return (
    findCollation(uri, baseUri) ??
    fail('FOCH0002', `The collation "${uri}" is not supported`, {
      remedy: uri.startsWith(`${UCA_URI}?`)
        ? 'Remove fallback=no, so that parameters which cannot be honoured are ignored.'
        : `Use ${UCA_URI}?lang=en (with any language) or ${CODEPOINT_COLLATION_URI}.`,
    })
  );
}

/** The collation for `xsl:sort`'s `lang` and `case-order`. An unknown language has the root order. */
export function languageCollation(
  lang: string | undefined,
  caseOrder?: 'upper-first' | 'lower-first',
): Collation {
  const caseFirst = caseOrder ? `;caseFirst=${caseOrder.replace('-first', '')}` : '';
  return requireCollation(`${UCA_URI}?lang=${encodeURIComponent(lang || 'en')}${caseFirst}`);
}

/** Makes a host's own URI stand for a collation. A URI that has a collation already keeps it. */
export function registerCollation(uri: string, standsFor: string): void {
  if (!findCollation(uri)) known.set(uri, requireCollation(standsFor));
}

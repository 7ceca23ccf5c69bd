/** The functions that read from outside. Every read goes through the environment, which records it. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import { resolveUri } from '../../tree/uri.js';
import { anyURI } from '../values/items.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';
import { uriProblem } from './uris.js';

export const resourceFunctions = new FunctionSet(FN_NS);

function resolveReference(href: string, site: StaticContext, code: string): string {
  const problem = uriProblem(href);
  if (problem) fail(code, `"${href}" is not a valid URI: ${problem}.`);
  return resolveUri(href, site.baseUri);
}

export function resolveTextUri(href: string, site: StaticContext): string {
  if (href.includes('#')) {
    fail('FOUT1170', `"${href}" has a fragment, but a text can only be read whole.`, {
      remedy: 'If the "#" is part of the name, write it as %23.',
    });
  }
  return resolveReference(href, site, 'FOUT1170');
}

function collectionUri(href: string | null, site: StaticContext): string | null {
  return href === null ? null : resolveReference(href, site, 'FODC0004');
}

function doc(context: DynamicContext, site: StaticContext, href: string | null): XdmNode | null {
  if (href === null) return null;
  return context.environment.document(resolveReference(href, site, 'FODC0005').replace(/#.*/s, ''), site);
}

const DECODING_CODES = ['bad-encoding', 'unknown-encoding', 'bad-character'];

export function readText(context: DynamicContext, uri: string, encoding?: string): string {
  if (encoding !== undefined && !/^[A-Za-z][\w.:-]*$/.test(encoding)) {
    fail('FOUT1190', `"${encoding}" is not the name of an encoding.`, {
      remedy: 'Use a name such as UTF-8 or windows-1252.',
    });
  }
  try {
    return context.environment.unparsedText(uri, encoding ?? null);
  } catch (error) {
    if (!(error instanceof DiagnosticError) || !DECODING_CODES.includes(error.code)) throw error;
    const guessed = error.code === 'bad-encoding' && encoding === undefined;
    throw error.amend({ code: guessed ? 'FOUT1200' : 'FOUT1190' });
  }
}

function unparsedText(
  context: DynamicContext,
  site: StaticContext,
  href: string | null,
  encoding?: string,
): string | null {
  return href === null ? null : readText(context, resolveTextUri(href, site), encoding);
}

function isAvailable(read: () => unknown): boolean {
  try {
    return read() !== null;
  } catch (error) {
    if (error instanceof DiagnosticError) return false;
    throw error;
  }
}

resourceFunctions.defineContextual('doc(xs:string?) as document-node()?', doc);
resourceFunctions.defineContextual(
  'doc-available(xs:string?) as xs:boolean',
  (context: DynamicContext, site, href: string | null) => isAvailable(() => doc(context, site, href)),
);
resourceFunctions.defineContextual(
  'collection([xs:string?]) as item()*',
  (context: DynamicContext, site, href: string | null = null) =>
    context.environment.collection(collectionUri(href, site), site),
);
resourceFunctions.defineContextual(
  'uri-collection([xs:string?]) as xs:anyURI*',
  (context: DynamicContext, site, href: string | null = null) =>
    context.environment.uriCollection(collectionUri(href, site)).map(anyURI),
);

resourceFunctions.defineContextual('unparsed-text(xs:string?, [xs:string]) as xs:string?', unparsedText);
resourceFunctions.defineContextual(
  'unparsed-text-available(xs:string?, [xs:string]) as xs:boolean',
  (context: DynamicContext, site, href: string | null, encoding?: string) =>
    isAvailable(() => unparsedText(context, site, href, encoding)),
);
resourceFunctions.defineContextual(
  'unparsed-text-lines(xs:string?, [xs:string]) as xs:string*',
  (context: DynamicContext, site, href: string | null, encoding?: string) => {
    const lines = (unparsedText(context, site, href, encoding) ?? '').split(/\r\n?|\n/);
    return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
  },
);

resourceFunctions.defineContextual(
  'environment-variable(xs:string) as xs:string?',
  (context: DynamicContext, _site, name: string) =>
    context.environment.environmentVariables().get(name) ?? null,
);
resourceFunctions.defineContextual(
  'available-environment-variables() as xs:string*',
  (context: DynamicContext) => [...context.environment.environmentVariables().keys()].sort(),
);

for (const [declaration, fragment] of [
  ['parse-xml(xs:string?) as document-node(element(*))?', false],
  ['parse-xml-fragment(xs:string?) as document-node()?', true],
] as const) {
  resourceFunctions.defineContextual(
    declaration,
    (context: DynamicContext, site, text: string | null) =>
      text === null ? null : context.environment.parseXml(text, site.baseUri, fragment),
    { impure: true },
  );
}

resourceFunctions.define('load-xquery-module(xs:string, [map(*)]) as map(*)', (uri: string) =>
  fail('FOQM0006', `The module "${uri}" cannot be loaded: there is no XQuery processor.`),
);

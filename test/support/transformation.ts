import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { standardExtensions } from '../../src/extensions/standard.js';
import type { CompileOptions, TransformOptions } from '../../src/xslt/api.js';
import { compileStylesheet } from '../../src/xslt/compile.js';
import { DocumentFolder, summary } from './documents.js';
import { stylesheet, type Files } from './project.js';

const EXTENSIONS = {
  exsl: 'http://exslt.org/common',
  date: 'http://exslt.org/dates-and-times',
  dyn: 'http://exslt.org/dynamic',
  func: 'http://exslt.org/functions',
  str: 'http://exslt.org/strings',
  xt: 'http://www.jclark.com/xt',
  math: 'http://exslt.org/math',
  random: 'http://exslt.org/random',
  res: 'http://exslt.org/resource',
  result: 'http://exslt.org/resource/result',
  saxon: 'http://saxon.sf.net/',
  saxon6: 'http://icl.com/saxon',
  dtd: 'http://saxon.sf.net/dtd',
};

export interface Setup {
  version?: string;
  /** Top-level declarations beside the template. */
  declarations?: string;
  /** Beside `main.xsl`. `in.xml` is the source. */
  files?: Files;
  folder?: ConstructorParameters<typeof DocumentFolder>[1];
  compile?: Partial<CompileOptions>;
  options?: Partial<TransformOptions>;
}

/** Declares the prefixes that the text uses, since a namespace alone may change what a stylesheet means. */
function prefixesFor(text: string): string {
  const used = Object.entries(EXTENSIONS).filter(([prefix]) => text.includes(`${prefix}:`));
  const instructions = used
    .map(([prefix]) => prefix)
    .filter((prefix) => /^(exsl|func|saxon|xt)/.test(prefix));
  return [
    ...used.map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`),
    `extension-element-prefixes="${instructions.join(' ')}"`,
    `exclude-result-prefixes="${used.map(([prefix]) => prefix).join(' ')}"`,
  ].join(' ');
}

/**
 * Runs a template for the root, whose body starts on line 2 of `main.xsl`, on real files. The principal result
 * is `out/index.xml`, and `outputs` has the secondary results by their paths from `out`.
 */
export function transform(body: string, setup: Setup = {}) {
  const content = `<xsl:template match="/">${body}</xsl:template>\n${setup.declarations ?? ''}`;
  const main = stylesheet(content, setup.version, prefixesFor(content));
  const folder = new DocumentFolder({ 'main.xsl': main, 'in.xml': '<in/>', ...setup.files }, setup.folder);
  const common = { loader: folder.documents, report: folder.documents.report };
  const result = compileStylesheet(folder.uri('main.xsl'), {
    ...common,
    extensions: standardExtensions,
    ...setup.compile,
  }).transform({
    ...common,
    source: folder.uri('in.xml'),
    baseOutputUri: folder.uri('out/index.xml'),
    ...setup.options,
  });
  const nameOf = (uri: string) =>
    uri.startsWith('file:') ? relative(folder.path('out'), fileURLToPath(uri)) : uri;
  return {
    ...result,
    /** Without an XML declaration or the whitespace around it all. */
    text: result.principal.text.replace(/^<\?xml .*?\?>/, '').trim(),
    outputs: Object.fromEntries(result.secondary.map(({ uri, text }) => [nameOf(uri!), text])),
    warnings: folder.warnings.map(summary),
  };
}

/** The string values of expressions, all from one transformation. */
export function values(expressions: string[], setup?: Setup): string[] {
  const body = expressions.map((select) => `<xsl:value-of select="${select}"/>`).join('¦');
  const options = { serialization: { method: 'text' as const }, ...setup?.options };
  return transform(body, { ...setup, options }).principal.text.split('¦');
}

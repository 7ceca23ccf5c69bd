import { summary } from '../support/documents.js';
import { stylesheet } from '../support/project.js';

export const USE = '<?xml-stylesheet type="text/xsl" href="/page.xsl"?>';

export function config(settings: object) {
  return { 'site.config.ts': `export default ${JSON.stringify(settings)};` };
}

/** A stylesheet whose page is the value of one expression, as text. */
export function showing(expression: string, version = '3.0', declarations = '') {
  return stylesheet(
    `<xsl:output method="text"/>${declarations}
<xsl:template match="/"><xsl:value-of select="${expression}"/></xsl:template>`,
    version,
    'xmlns:res="http://exslt.org/resource" xmlns:dyn="http://exslt.org/dynamic"',
  );
}

/** For each name, a source whose page is the value of an expression. */
export function pagesShowing(expressions: Record<string, string>, folder = '', version = '3.0') {
  return Object.fromEntries(
    Object.entries(expressions).flatMap(([name, expression]) => [
      [`${folder}${name}.xml`, `<?xml-stylesheet href="${name}.xsl"?><a/>`],
      [`${folder}${name}.xsl`, showing(expression, version)],
    ]),
  );
}

/** The summaries of a build's diagnostics, by the name of the source that each belongs to. */
export function problemsBySource({ diagnostics }) {
  const problems: Record<string, string> = {};
  for (const diagnostic of diagnostics) {
    const { uri } = diagnostic.source ?? diagnostic.location;
    const name = decodeURIComponent(uri.split('/').at(-1)).replace(/\.\w+$/, '');
    problems[name] = [problems[name] ?? [], summary(diagnostic)].flat().join('\n');
  }
  return problems;
}

/** An object with one value for all the keys. */
export function each(keys: string[], value: unknown) {
  return Object.fromEntries(keys.map((key) => [key, value]));
}

/** `xsl:strip-space` and `xsl:preserve-space`: XSLT 3.0, section 4.4.2. */
import type { QName } from '../../tree/qname.js';
import type { NodeTest } from '../../xpath/types/sequence-type.js';
import { matchesName, specificityOf } from '../syntax/name-tests.js';
import { Contest, type Declarer } from './declarer.js';

function showTest({ uri, local }: NodeTest): string {
  if (uri === undefined) return local === undefined ? '*' : `*:${local}`;
  return uri === '' && local !== undefined ? local : `Q{${uri}}${local ?? '*'}`;
}

export const declareSpaceRules: Declarer = (declarations, owner) => {
  const describe = (name: string): string => `Whitespace in ${name} is both stripped and preserved.`;
  const contest = new Contest<boolean>(owner, { code: 'XTSE0270', describe, recoverable: true });
  const rules = declarations.flatMap((declaration) => {
    const { element, level } = declaration;
    const strips = element.kind === 'strip-space';
    return owner.statics.nameTests(element, 'elements', true).map((test) => {
      const name = showTest(test);
      contest.claim(name, declaration, strips);
      return { test, name, strips, rank: level.precedence * 3 + specificityOf(test) };
    });
  });
  contest.reportConflicts();
  // XSLT 1.0 keeps the whitespace between the children of an element that the DTD allows no text.
  const stripsElementContent = !owner.compilation.xslt10;
  if (stripsElementContent) owner.space = { key: 'DTD', stripsElementContent };
  if (!rules.some(({ strips }) => strips)) return;
  // Of two rules with one rank, the later decides.
  rules.reverse().sort((a, b) => b.rank - a.rank);
  const known = new Map<QName, boolean>();
  owner.space = {
    key: [owner.space?.key, ...rules.map(({ name, strips }) => `${strips ? '-' : '+'}${name}`)].join(' '),
    stripsElementContent,
    strips(name) {
      if (!known.has(name)) {
        known.set(name, rules.find(({ test }) => matchesName(test, name))?.strips ?? false);
      }
      return known.get(name)!;
    },
  };
};

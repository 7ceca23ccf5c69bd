/** The `match`, `priority` and `mode` of a template: XSLT 3.0, section 6. */
import { NO_NAME, type QName } from '../../tree/qname.js';
import { Lexical } from '../compiler/lexical.js';
import { alternativesOf, defaultPriority, type Pattern } from '../patterns/pattern.js';
import { Rule } from '../patterns/rule.js';
import { isDecimal, isReservedNamespace } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Mode } from './mode.js';
import type { Template } from './template.js';

/** The unnamed mode has no name. */
export function modeNameOf(element: StyleElement, token: string, code: string): QName {
  if (token === '#default') return element.settings.defaultMode ?? NO_NAME;
  if (token === '#unnamed') return NO_NAME;
  const name = element.resolveName(token, 'mode', code);
  if (isReservedNamespace(name.uri)) {
    element.fail('XTSE0080', `The mode ${token} is in a reserved namespace.`, 'mode');
  }
  return name;
}

export function modeNamesOf(element: StyleElement): QName[] | 'all' {
  const tokens = element.kind && element.has('mode') ? element.tokens('mode') : ['#default'];
  if (tokens.length === 1 && tokens[0] === '#all') return 'all';
  if (tokens.length === 0) element.fail('XTSE0550', 'The list of modes is empty.', 'mode');
  if (new Set(tokens).size < tokens.length) element.fail('XTSE0550', 'A mode is listed twice.', 'mode');
  return [...new Set(tokens.map((token) => modeNameOf(element, token, 'XTSE0550')))];
}

function rulesOf(template: Template): Rule[] {
  const { element, package: owner } = template;
  const sequence = owner.compilation.nextRule++;
  if (!element.kind) {
    const pattern: Pattern = { expr: { is: 'root' }, site: owner.siteOf(element), place: element.node };
    return [new Rule(pattern, template, -0.5, sequence)];
  }
  const priority = element.token('priority');
  if (priority !== undefined && !isDecimal(priority)) {
    element.fail('XTSE0530', `The priority "${priority}" is not a decimal number.`, 'priority');
  }
  const pattern = new Lexical(owner).pattern(element, 'match');
  return alternativesOf(pattern.expr).map((expr) => {
    // With a priority of its own, the union is one rule, which xsl:next-match does not come back to.
    if (priority !== undefined) return new Rule({ ...pattern, expr }, template, Number(priority), sequence);
    return new Rule({ ...pattern, expr }, template, defaultPriority(expr), owner.compilation.nextRule++);
  });
}

export function declareRules(template: Template, modes: readonly Mode[] | 'all'): void {
  const owner = template.package;
  owner.later(() => {
    const rules = rulesOf(template);
    template.matchesOnlyNodes = rules.every(({ forItems }) => !forItems);
    const lists = modes === 'all' ? [owner.universalRules] : modes.map((mode) => mode.rules);
    for (const list of lists) list.push(...rules);
  });
}

import { call, commaList, js, type Code } from '../../xpath/compiler/code.js';
import type { StaticContext } from '../../xpath/context.js';
import { fixedValue } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitMatcher, isStable } from '../patterns/emit.js';
import type { Pattern } from '../patterns/pattern.js';
import {
  NUMBER_ATTRIBUTES,
  formatNumbers,
  formatValue,
  numberAttributeFault,
  numberFormat,
} from '../runtime/number-format.js';
import { knownNumbers, nodeToNumber, placeMarker } from '../runtime/numbering.js';
import type { StyleElement } from '../syntax/style-element.js';
import { textInstruction } from './text.js';

function compilePlaceMarker(element: StyleElement, lexical: Lexical): (frame: Frame) => Code {
  const select = lexical.optionalExpression(element, 'select');
  const [count, from] = ['count', 'from'].map((name) => lexical.branch().optionalPattern(element, name));
  const { xslt10 } = lexical.package.siteOf(element);
  const stable = [count, from].every((pattern) => !pattern || isStable(pattern.expr));
  return (frame) => {
    const matcher = (pattern: Pattern | null): Code | null => pattern && emitMatcher(pattern, frame, true);
    const start = call(nodeToNumber, select ? frame.sequence(select) : frame.focus.itemCode, select !== null);
    const known = stable && frame.optimize ? call(knownNumbers, frame.transformation, element) : null;
    const numbering = js`{ count: ${matcher(count)}, from: ${matcher(from)}, xslt10: ${xslt10}, known: ${known} }`;
    return call(placeMarker, start, element.token('level') ?? 'single', numbering);
  };
}

/** Emits a `NumberFormat`, which is a constant if all the attributes are fixed. */
function compileFormat(element: StyleElement, lexical: Lexical, site: StaticContext): (frame: Frame) => Code {
  const present = NUMBER_ATTRIBUTES.filter((name) => element.has(name));
  const templates = present.map((name) => [name, lexical.valueTemplate(element, name)!] as const);
  const fixed = Object.fromEntries(
    templates.map(([name, template]) => [name, fixedValue(template) ?? undefined]),
  );
  const fault = numberAttributeFault(fixed, site);
  if (fault) element.fail('XTSE0020', fault.message, fault.name);
  if (present.every((name) => fixed[name] !== undefined)) return () => js`${numberFormat(fixed, site)}`;
  return (frame) => {
    const values = templates.map(([name, template]) => js`${name}: ${frame.string(template)}`);
    return call(numberFormat, js`{ ${commaList(values)} }`, site);
  };
}

export function compileNumber(element: StyleElement, lexical: Lexical): Instruction {
  const site = lexical.package.siteOf(element);
  const value = lexical.optionalExpression(element, 'value');
  const misplaced = ['select', 'level', 'count', 'from'].find((name) => element.has(name));
  if (value && misplaced && !site.xslt10) {
    element.fail('XTSE0975', `${misplaced} cannot go with value.`, misplaced);
  }
  const emitNumbers = value ? (frame: Frame) => frame.sequence(value) : compilePlaceMarker(element, lexical);
  const emitFormat = compileFormat(element, lexical, site);
  return textInstruction((frame) => {
    const args = [emitNumbers(frame), emitFormat(frame)];
    return frame.at(element.node, value ? call(formatValue, ...args, site) : call(formatNumbers, ...args));
  });
}

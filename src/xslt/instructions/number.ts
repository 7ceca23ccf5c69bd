import type { XdmNode } from '../../tree/node.js';
import { call, commaList, js, type Code } from '../../xpath/compiler/code.js';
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
  nodeToNumber,
  numberAttributeFault,
} from '../runtime/number-format.js';
import { placeMarker } from '../runtime/numbering.js';
import type { Transformation } from '../runtime/transformation.js';
import type { StyleElement } from '../syntax/style-element.js';
import { textInstruction } from './text.js';

function knownNumbers(transformation: Transformation, element: StyleElement): WeakMap<XdmNode, number> {
  return transformation.state(element, () => new WeakMap());
}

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

export function compileNumber(element: StyleElement, lexical: Lexical): Instruction {
  const site = lexical.package.siteOf(element);
  const value = lexical.optionalExpression(element, 'value');
  const misplaced = ['select', 'level', 'count', 'from'].find((name) => element.has(name));
  if (value && misplaced && !site.xslt10) {
    element.fail('XTSE0975', `${misplaced} cannot go with value.`, misplaced);
  }
  const emitNumbers = value ? (frame: Frame) => frame.sequence(value) : compilePlaceMarker(element, lexical);
  const present = NUMBER_ATTRIBUTES.filter((name) => element.has(name));
  const templates = present.map((name) => [name, lexical.valueTemplate(element, name)!] as const);
  const fixed = templates.map(([name, template]) => [name, fixedValue(template) ?? undefined]);
  const fault = numberAttributeFault(Object.fromEntries(fixed), site);
  if (fault) element.fail('XTSE0020', fault.message, fault.name);
  return textInstruction((frame) => {
    const attributes = js`{ ${commaList(templates.map(([name, template]) => js`${name}: ${frame.string(template)}`))} }`;
    return frame.at(
      element.node,
      call(value ? formatValue : formatNumbers, emitNumbers(frame), attributes, site),
    );
  });
}

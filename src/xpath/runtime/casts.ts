/** `cast as`, `castable as` and `treat as`. */
import { fail } from '../../diagnostics/error.js';
import { splitTokens } from '../../tree/characters.js';
import type { StaticContext } from '../context.js';
import type { CastTarget } from '../parser/ast.js';
import { XS } from '../types/atomic-types.js';
import { showSequenceType } from '../types/display.js';
import { matchesSequenceType } from '../types/matching.js';
import type { SequenceType } from '../types/sequence-type.js';
import { atomize } from '../values/atomize.js';
import { cast, castable } from '../values/cast.js';
import { describeValue } from '../values/describe.js';
import { typeOf, type Atomic, type Sequence } from '../values/items.js';
import { atomicToString } from '../values/strings.js';
import { atomizeOperand } from './operands.js';

export function treat(value: Sequence, type: SequenceType): Sequence {
  if (matchesSequenceType(value, type)) return value;
  return fail('XPDY0050', `Cannot treat ${describeValue(value)} as ${showSequenceType(type)}.`);
}

function castOperands(atomic: Atomic, target: CastTarget): readonly Atomic[] | null {
  if (!target.list) return [atomic];
  const { family } = typeOf(atomic);
  return family === 'string' || family === 'untypedAtomic' ? splitTokens(atomicToString(atomic)) : null;
}

export function castValue(
  value: Sequence,
  target: CastTarget,
  optional: boolean,
  site: StaticContext,
): Sequence {
  const atomic = atomizeOperand(value, 'cast as');
  if (atomic === null) {
    if (optional) return null;
    fail('XPTY0004', `Cannot cast an empty sequence to xs:${target.item.name}.`, {
      remedy: `Write "cast as xs:${target.item.name}?" if there may be no value.`,
    });
  }
  if (target.item === XS.QName) {
    return cast(atomic, XS.QName, site.namespaces.with('', site.defaultElementNamespace));
  }
  if (!target.list) return cast(atomic, target.item);
  const tokens =
    castOperands(atomic, target) ?? fail('XPTY0004', `Cannot cast ${describeValue(atomic)} to a list.`);
  if (tokens.length === 0) fail('FORG0001', `A list of xs:${target.item.name} cannot be empty.`);
  return tokens.map((token) => cast(token, target.item));
}

export function isCastable(
  value: Sequence,
  target: CastTarget,
  optional: boolean,
  site: StaticContext,
): boolean {
  const atomics = atomize(value);
  if (atomics.length !== 1) return optional && atomics.length === 0;
  const operands = castOperands(atomics[0], target) ?? [];
  return operands.length > 0 && operands.every((operand) => castable(operand, target.item, site.namespaces));
}

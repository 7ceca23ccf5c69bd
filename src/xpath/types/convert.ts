/** The function conversion rules of XPath 3.1, section 3.1.5.2. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/plural.js';
import { DOCUMENT, ELEMENT, XdmNode } from '../../tree/node.js';
import { atomize, atomizeNode } from '../values/atomize.js';
import { cast } from '../values/cast.js';
import { describeValue } from '../values/describe.js';
import { NativeFunction } from '../values/function.js';
import {
  FunctionItem,
  isAtomic,
  isItemArray,
  itemsOf,
  typeOf,
  type Atomic,
  type AtomicValue,
  type Item,
  type Sequence,
} from '../values/items.js';
import { derivesFrom, XS, type AtomicType } from './atomic-types.js';
import { showSequenceType } from './display.js';
import { matchesItemType, matchesSequenceType } from './matching.js';
import { allowsCount, type ItemType, type SequenceType, type Signature } from './sequence-type.js';

/** What a value is for, to say so when it does not fit. */
export interface Role {
  /** For example `argument 1 of f:x()`. */
  readonly label: string;
  /** The code of the type error. */
  readonly code: string;
}

function requirement(type: SequenceType, { label }: Role): string {
  return `${label.charAt(0).toUpperCase()}${label.slice(1)} must be ${showSequenceType(type)}`;
}

function remedyForItem(item: Item, type: ItemType): string | undefined {
  if (type.is === 'atomic' && isAtomic(item) && type.type !== XS.anyAtomicType) {
    if (type.type === XS.string) return 'Convert it with string(…).';
    return `Convert it with ${type.type === XS.numeric ? 'number' : `xs:${type.type.name}`}(…).`;
  }
  if (type.is !== 'node' || !(item instanceof XdmNode)) return undefined;
  if (type.kind === ELEMENT && item.kind === DOCUMENT) return "Select the document's element with /*.";
  if (type.kind !== item.kind || type.local !== item.name.local || type.uri === item.name.uri) {
    return undefined;
  }
  return item.name.uri ? `Its namespace is ${item.name.uri}.` : 'It is in no namespace.';
}

function wrongCount(value: Sequence, type: SequenceType, role: Role): never {
  const tooMany = type.occurrence !== '0' && itemsOf(value).length > 1;
  const joins = type.item.is === 'atomic' && type.item.type === XS.string;
  const remedy = `Select one with (…)[1]${joins ? ', or join them with string-join(…)' : ''}.`;
  const message = `${requirement(type, role)}, but it is ${describeValue(value)}.`;
  return fail(role.code, message, tooMany ? { remedy } : undefined);
}

function wrongItem(items: readonly Item[], index: number, type: SequenceType, role: Role): never {
  const subject = items.length === 1 ? 'it' : `item ${index + 1} of ${items.length}`;
  const remedy = remedyForItem(items[index], type.item);
  const message = `${requirement(type, role)}, but ${subject} is ${describeValue(items[index])}.`;
  return fail(role.code, message, remedy ? { remedy } : undefined);
}

function castUntyped(value: AtomicValue, target: AtomicType, type: SequenceType, role: Role): Atomic {
  if (target === XS.string) return value.value as string;
  if (target.family === 'QName' || target.family === 'NOTATION') {
    fail('XPTY0117', `${requirement(type, role)}, but it is ${describeValue(value)}.`, {
      remedy: 'Untyped text has no namespaces to resolve a prefix with: use resolve-QName(…).',
    });
  }
  try {
    return cast(value, target === XS.numeric ? XS.double : target);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    // XSLT has codes of its own for whatever goes wrong in a conversion.
    const code = role.code.startsWith('XTTE') ? role.code : error.code;
    throw error.amend({ code, message: `${requirement(type, role)}. ${error.diagnostic.message}` });
  }
}

/** Casts untyped values and promotes numbers and URIs. Undefined if the value cannot be made to fit. */
function convertAtomic(
  value: Atomic,
  target: AtomicType,
  type: SequenceType,
  role: Role,
): Atomic | undefined {
  const source = typeOf(value);
  if (derivesFrom(source, target)) return value;
  switch (source.family) {
    case 'untypedAtomic':
      return castUntyped(value as AtomicValue, target, type, role);
    case 'anyURI':
      return target === XS.string ? (value as AtomicValue<string>).value : undefined;
    case 'integer':
    case 'decimal':
    case 'float':
      return target === XS.double || target === XS.float ? cast(value, target) : undefined;
    default:
      return undefined;
  }
}

function convertToAtomics(value: Sequence, target: AtomicType, type: SequenceType, role: Role): Sequence {
  if (value !== null && !isItemArray(value) && !(value instanceof FunctionItem)) {
    const atom = value instanceof XdmNode ? atomizeNode(value) : value;
    return convertAtomic(atom, target, type, role) ?? wrongItem([atom], 0, type, role);
  }
  const atoms = atomize(value);
  if (!allowsCount(type.occurrence, atoms.length)) {
    wrongCount(atoms.length === itemsOf(value).length ? value : atoms, type, role);
  }
  const converted = atoms.map(
    (atom, index) => convertAtomic(atom, target, type, role) ?? wrongItem(atoms, index, type, role),
  );
  return converted.length > 1 ? converted : (converted[0] ?? null);
}

/** Function coercion, section 3.1.5.3: types are checked when the function is called. */
function coerce(target: FunctionItem, signature: Signature, role: Role): FunctionItem {
  const { parameters, result } = signature;
  if (target.signature === signature) return target;
  if (target.signature.parameters.length !== parameters.length) {
    const type: SequenceType = { item: { is: 'function', signature }, occurrence: '1' };
    fail(role.code, `${requirement(type, role)}, but it is ${describeValue(target)}.`, {
      remedy: `Supply a function of ${counted(parameters.length, 'argument')}.`,
    });
  }
  const subject = `the function supplied as ${role.label}`;
  const roles = parameters.map((_, index) => ({
    label: `argument ${index + 1} of ${subject}`,
    code: 'XPTY0004',
  }));
  const resultRole = { label: `the result of ${subject}`, code: 'XPTY0004' };
  return new NativeFunction(target.name, signature, (context, args) => {
    const converted = args.map((argument, index) => convert(argument, parameters[index], roles[index]));
    return convert(target.call(context, converted), result, resultRole);
  });
}

/** Makes a value fit a type, or fails. A value that fits already comes back as it is. */
export function convert(value: Sequence, type: SequenceType, role: Role): Sequence {
  const expected = type.item;
  const signature = expected.is === 'function' ? expected.signature : undefined;
  if (signature === undefined && matchesSequenceType(value, type)) return value;
  if (expected.is === 'atomic' && type.occurrence !== '0') {
    return convertToAtomics(value, expected.type, type, role);
  }
  const items = itemsOf(value);
  if (!allowsCount(type.occurrence, items.length)) wrongCount(value, type, role);
  const converted = items.map((item, index) => {
    if (signature && item instanceof FunctionItem) return coerce(item, signature, role);
    return matchesItemType(item, expected) ? item : wrongItem(items, index, type, role);
  });
  return converted.length > 1 ? converted : (converted[0] ?? null);
}

import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, XdmNode } from '../../tree/node.js';
import { XdmArray } from '../values/array.js';
import { FunctionItem, isAtomic, isItemArray, typeOf, type Item, type Sequence } from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { atomicTypeNamed, derivesFrom, XS, type AtomicType } from './atomic-types.js';
import {
  ANY_SEQUENCE,
  atomicSequenceType,
  type ItemType,
  type NodeTest,
  type Occurrence,
  type SequenceType,
  type Signature,
} from './sequence-type.js';

export function allowsEmpty(occurrence: Occurrence): boolean {
  return occurrence !== '1' && occurrence !== '+';
}

export function allowsMany(occurrence: Occurrence): boolean {
  return occurrence === '*' || occurrence === '+';
}

export function allowsCount(occurrence: Occurrence, count: number): boolean {
  if (count === 0) return allowsEmpty(occurrence);
  return count === 1 ? occurrence !== '0' : allowsMany(occurrence);
}

function annotationDerivesFrom(annotation: string, wider: string): boolean {
  if (annotation === wider || wider === 'anyType') return true;
  if (wider === 'anySimpleType') return annotation !== 'anyType' && annotation !== 'untyped';
  const [type, widerType] = [atomicTypeNamed(annotation), atomicTypeNamed(wider)];
  return type !== undefined && widerType !== undefined && derivesFrom(type, widerType);
}

function hasOnlyElement(document: XdmNode, test: NodeTest): boolean {
  let found = false;
  for (let child = document.firstChild; child !== null; child = child.nextSibling) {
    if (child.kind === TEXT) return false;
    if (child.kind !== ELEMENT) continue;
    if (found || !matchesNodeTest(child, test)) return false;
    found = true;
  }
  return found;
}

/** Without a schema, every element is `xs:untyped` and every attribute `xs:untypedAtomic`. */
export function matchesNodeTest(node: XdmNode, test: NodeTest): boolean {
  if (test.kind !== undefined && node.kind !== test.kind) return false;
  if (test.local !== undefined && node.name.local !== test.local) return false;
  if (test.uri !== undefined && node.name.uri !== test.uri) return false;
  if (test.annotation !== undefined) {
    return annotationDerivesFrom(node.kind === ATTRIBUTE ? 'untypedAtomic' : 'untyped', test.annotation);
  }
  if (test.documentElement === undefined) return true;
  return node.kind === DOCUMENT && hasOnlyElement(node, test.documentElement);
}

/** A map or an array is judged by what it holds, since it has no declared result type. */
function matchesSignature(item: FunctionItem, signature: Signature): boolean {
  if (!acceptsParameters(item.signature, signature)) return false;
  const { result } = signature;
  if (item instanceof XdmArray) return item.members.every((member) => matchesSequenceType(member, result));
  if (item instanceof XdmMap) {
    return allowsEmpty(result.occurrence) && hasEntriesOfType(item, undefined, result);
  }
  return isSubtype(item.signature.result, result);
}

export function matchesItemType(item: Item, type: ItemType): boolean {
  switch (type.is) {
    case 'item':
      return true;
    case 'atomic':
      return isAtomic(item) && derivesFrom(typeOf(item), type.type);
    case 'node':
      return item instanceof XdmNode && matchesNodeTest(item, type);
    case 'function':
      return item instanceof FunctionItem && (!type.signature || matchesSignature(item, type.signature));
    case 'array': {
      const { member } = type;
      if (!(item instanceof XdmArray)) return false;
      return !member || item.members.every((value) => matchesSequenceType(value, member));
    }
    case 'map':
      return item instanceof XdmMap && hasEntriesOfType(item, type.key, type.value);
  }
}

function hasEntriesOfType(map: XdmMap, keyType?: AtomicType, valueType?: SequenceType): boolean {
  if (!keyType && !valueType) return true;
  const { checked } = map;
  const isImplied =
    checked !== null &&
    derivesFrom(checked.key ?? XS.anyAtomicType, keyType ?? XS.anyAtomicType) &&
    isSubtype(checked.value ?? ANY_SEQUENCE, valueType ?? ANY_SEQUENCE);
  for (const [key, value] of isImplied ? checked.added : map.entries()) {
    if (keyType && !derivesFrom(typeOf(key), keyType)) return false;
    if (valueType && !matchesSequenceType(value, valueType)) return false;
  }
  map.checked = { key: keyType, value: valueType, added: [] };
  return true;
}

export function matchesSequenceType(value: Sequence, type: SequenceType): boolean {
  const { item, occurrence } = type;
  if (value === null) return allowsEmpty(occurrence);
  if (!isItemArray(value)) return occurrence !== '0' && matchesItemType(value, item);
  if (!allowsCount(occurrence, value.length)) return false;
  if (item.is === 'item') return true;
  for (let index = 0; index < value.length; index++) {
    if (!matchesItemType(value[index], item)) return false;
  }
  return true;
}

function isError({ item }: SequenceType): boolean {
  return item.is === 'atomic' && item.type === XS.error;
}

/** XPath 3.1, section 2.5.6.1. */
export function isSubtype(a: SequenceType, b: SequenceType): boolean {
  if (allowsEmpty(a.occurrence) && !allowsEmpty(b.occurrence)) return false;
  if (a.occurrence === '0' || isError(a)) return true;
  if (b.occurrence === '0' || (allowsMany(a.occurrence) && !allowsMany(b.occurrence))) return false;
  return isItemSubtype(a.item, b.item);
}

function isNodeSubtype(a: NodeTest, b: NodeTest): boolean {
  if (b.kind !== undefined && a.kind !== b.kind) return false;
  if (b.local !== undefined && a.local !== b.local) return false;
  if (b.uri !== undefined && a.uri !== b.uri) return false;
  if (b.annotation !== undefined && !annotationDerivesFrom(a.annotation ?? 'anyType', b.annotation)) {
    return false;
  }
  if (b.nillable === false && a.nillable !== false) return false;
  if (b.documentElement === undefined) return true;
  return a.documentElement !== undefined && isNodeSubtype(a.documentElement, b.documentElement);
}

/** Whether a function with signature `a` takes all arguments that `b` allows. */
function acceptsParameters(a: Signature, b: Signature): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    a.parameters.every((parameter, index) => isSubtype(b.parameters[index], parameter))
  );
}

/** The signature of the functions of a type, if they have one in common. */
function signatureOf(type: ItemType): Signature | undefined {
  if (type.is === 'array') {
    return { parameters: [atomicSequenceType(XS.integer)], result: type.member ?? ANY_SEQUENCE };
  }
  if (type.is !== 'map') return type.is === 'function' ? type.signature : undefined;
  const { item, occurrence } = type.value ?? ANY_SEQUENCE;
  const optional = occurrence === '1' ? '?' : occurrence === '+' ? '*' : occurrence;
  return { parameters: [atomicSequenceType(XS.anyAtomicType)], result: { item, occurrence: optional } };
}

/** XPath 3.1, section 2.5.6.2. */
export function isItemSubtype(a: ItemType, b: ItemType): boolean {
  switch (b.is) {
    case 'item':
      return true;
    case 'atomic':
      return a.is === 'atomic' && derivesFrom(a.type, b.type);
    case 'node':
      return a.is === 'node' && isNodeSubtype(a, b);
    case 'array':
      return a.is === 'array' && isSubtype(a.member ?? ANY_SEQUENCE, b.member ?? ANY_SEQUENCE);
    case 'map':
      return (
        a.is === 'map' &&
        derivesFrom(a.key ?? XS.anyAtomicType, b.key ?? XS.anyAtomicType) &&
        isSubtype(a.value ?? ANY_SEQUENCE, b.value ?? ANY_SEQUENCE)
      );
    case 'function': {
      if (!b.signature) return a.is === 'function' || a.is === 'map' || a.is === 'array';
      const signature = signatureOf(a);
      if (!signature) return false;
      return acceptsParameters(signature, b.signature) && isSubtype(signature.result, b.signature.result);
    }
  }
}

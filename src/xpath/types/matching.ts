/** Whether a value is an instance of a type: XPath 3.1, section 2.5.5. */
import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, XdmNode } from '../../tree/node.js';
import { XdmArray } from '../values/array.js';
import { FunctionItem, isAtomic, isItemArray, typeOf, type Item, type Sequence } from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { derivesFrom, XS, type AtomicType } from './atomic-types.js';
import {
  allowsCount,
  allowsEmpty,
  ANY_SEQUENCE,
  type ItemType,
  type NodeTest,
  type SequenceType,
  type Signature,
} from './sequence-type.js';
import { acceptsParameters, annotationDerivesFrom, isSubtype } from './subtypes.js';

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
  for (const [key, value] of isImplied ? checked.unchecked : map.entries()) {
    if (keyType && !derivesFrom(typeOf(key), keyType)) return false;
    if (valueType && !matchesSequenceType(value, valueType)) return false;
  }
  map.checked = { key: keyType, value: valueType, unchecked: [] };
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

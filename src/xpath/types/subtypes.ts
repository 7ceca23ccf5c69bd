/** Whether one type is a subtype of another: XPath 3.1, section 2.5.6. */
import { atomicTypeNamed, derivesFrom, XS } from './atomic-types.js';
import {
  allowsEmpty,
  allowsMany,
  ANY_SEQUENCE,
  atomicSequenceType,
  type ItemType,
  type NodeTest,
  type Occurrence,
  type SequenceType,
  type Signature,
} from './sequence-type.js';

const OR_EMPTY: Readonly<Record<Occurrence, Occurrence>> = { 0: '0', 1: '?', '?': '?', '+': '*', '*': '*' };

export function annotationDerivesFrom(annotation: string, wider: string): boolean {
  if (annotation === wider || wider === 'anyType') return true;
  if (wider === 'anySimpleType') return annotation !== 'anyType' && annotation !== 'untyped';
  const [type, widerType] = [atomicTypeNamed(annotation), atomicTypeNamed(wider)];
  return type !== undefined && widerType !== undefined && derivesFrom(type, widerType);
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
export function acceptsParameters(a: Signature, b: Signature): boolean {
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
  // A key that the map lacks gives the empty sequence.
  const result = { item, occurrence: OR_EMPTY[occurrence] };
  return { parameters: [atomicSequenceType(XS.anyAtomicType)], result };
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

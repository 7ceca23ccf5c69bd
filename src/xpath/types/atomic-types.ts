/** How values of a type are represented and operated on: its primitive type, with integers set apart. */
export type Family =
  | 'abstract'
  | 'untypedAtomic'
  | 'string'
  | 'anyURI'
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'double'
  | 'duration'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'gYearMonth'
  | 'gYear'
  | 'gMonthDay'
  | 'gDay'
  | 'gMonth'
  | 'hexBinary'
  | 'base64Binary'
  | 'QName'
  | 'NOTATION';

export interface AtomicType {
  /** The local name in the XML Schema namespace. */
  readonly name: string;
  readonly base: AtomicType | null;
  readonly family: Family;
  /** Only for the union types `xs:numeric` and `xs:error`. */
  readonly members: readonly AtomicType[] | null;
}

const byName = new Map<string, AtomicType>();

function define(name: string, base: AtomicType | null, family: Family, members?: AtomicType[]): AtomicType {
  const type = { name, base, family, members: members ?? null };
  byName.set(name, type);
  return type;
}

const anyAtomicType = define('anyAtomicType', null, 'abstract');
const primitive = (family: Family): AtomicType => define(family, anyAtomicType, family);
const restrict = (name: string, base: AtomicType): AtomicType => define(name, base, base.family);

const string = primitive('string');
const decimal = primitive('decimal');
const float = primitive('float');
const double = primitive('double');
const duration = primitive('duration');
const dateTime = primitive('dateTime');
const integer = define('integer', decimal, 'integer');

/** Defines types that each restrict the one before, and returns the last. */
function restrictInTurn(base: AtomicType, ...names: string[]): AtomicType {
  return names.reduce((wider, name) => restrict(name, wider), base);
}

const token = restrictInTurn(string, 'normalizedString', 'token');
const NCName = restrictInTurn(token, 'Name', 'NCName');
const language = restrict('language', token);
const nonNegativeInteger = restrict('nonNegativeInteger', integer);
restrict('NMTOKEN', token);
restrict('ID', NCName);
restrict('IDREF', NCName);
restrict('ENTITY', NCName);
restrict('positiveInteger', nonNegativeInteger);
restrictInTurn(integer, 'nonPositiveInteger', 'negativeInteger');
restrictInTurn(integer, 'long', 'int', 'short', 'byte');
restrictInTurn(nonNegativeInteger, 'unsignedLong', 'unsignedInt', 'unsignedShort', 'unsignedByte');

/** The types that code refers to. `atomicTypeNamed` finds the rest. */
export const XS = {
  anyAtomicType,
  untypedAtomic: primitive('untypedAtomic'),
  string,
  NCName,
  language,
  anyURI: primitive('anyURI'),
  boolean: primitive('boolean'),
  decimal,
  integer,
  float,
  double,
  duration,
  yearMonthDuration: restrict('yearMonthDuration', duration),
  dayTimeDuration: restrict('dayTimeDuration', duration),
  dateTime,
  dateTimeStamp: restrict('dateTimeStamp', dateTime),
  date: primitive('date'),
  time: primitive('time'),
  gYearMonth: primitive('gYearMonth'),
  gYear: primitive('gYear'),
  gMonthDay: primitive('gMonthDay'),
  gDay: primitive('gDay'),
  gMonth: primitive('gMonth'),
  hexBinary: primitive('hexBinary'),
  base64Binary: primitive('base64Binary'),
  QName: primitive('QName'),
  NOTATION: primitive('NOTATION'),
  numeric: define('numeric', anyAtomicType, 'abstract', [double, float, decimal]),
  error: define('error', anyAtomicType, 'abstract', []),
} as const;

export function atomicTypeNamed(local: string): AtomicType | undefined {
  return byName.get(local);
}

export function atomicTypeNames(): Iterable<string> {
  return byName.keys();
}

/** Whether every value of `type` is also a value of `wider`. */
export function derivesFrom(type: AtomicType, wider: AtomicType): boolean {
  if (type === wider) return true;
  if (type.members) return type.members.every((member) => derivesFrom(member, wider));
  if (wider.members) return wider.members.some((member) => derivesFrom(type, member));
  return type.base !== null && derivesFrom(type.base, wider);
}

/** Nothing can be cast to these, and they have no constructor function. */
export function isAbstract(type: AtomicType): boolean {
  return type === XS.NOTATION || type === XS.anyAtomicType;
}

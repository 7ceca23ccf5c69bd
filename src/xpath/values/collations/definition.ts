export interface Collation {
  readonly uri: string;
  compare(a: string, b: string): number;
  equals(a: string, b: string): boolean;
  /** Where the collation can give them: keys that compare by code point as their strings do. */
  readonly key: ((text: string) => string) | null;
  /** The first minimal match of `part`, as offsets in UTF-16 units. */
  find(text: string, part: string): [start: number, end: number] | null;
  contains(text: string, part: string): boolean;
  startsWith(text: string, part: string): boolean;
  endsWith(text: string, part: string): boolean;
}

/** Package versions and version ranges: XSLT 3.0, section 3.5.1. */
import { isNCName, trimSpace } from '../../tree/characters.js';

/** Integers, and then perhaps a name. */
export type Version = readonly (number | string)[];

export function parseVersion(text: string, keepZeros = false): Version | null {
  const match = /^(\d+(?:\.\d+)*)(?:-(.+))?$/.exec(trimSpace(text));
  if (!match || (match[2] !== undefined && !isNCName(match[2]))) return null;
  const numbers = match[1].split('.').map(Number);
  while (!keepZeros && numbers.length > 1 && numbers.at(-1) === 0) numbers.pop();
  return match[2] === undefined ? numbers : [...numbers, match[2]];
}

/** A name, as in `2-beta`, comes before the same version without it. */
export function compareVersions(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [left = 0, right = 0] = [a[index], b[index]];
    if (left === right) continue;
    if (typeof left !== typeof right) return typeof left === 'string' ? -1 : 1;
    return left < right ? -1 : 1;
  }
  return 0;
}

type VersionTest = (version: Version) => boolean;

function parsePrefix(text: string): VersionTest | null {
  const prefix = text.endsWith('.*') ? parseVersion(text.slice(0, -2), true) : null;
  return prefix && ((version) => prefix.every((part, index) => part === (version[index] ?? 0)));
}

function parseUpperBound(text: string): VersionTest | null {
  const within = parsePrefix(text);
  const last = parseVersion(within ? text.slice(0, -2) : text);
  return last && ((version) => compareVersions(version, last) <= 0 || (within?.(version) ?? false));
}

function parseRange(text: string): VersionTest | null {
  const [, from, to] = /^(?:(\S+)\s+)?to\s+(\S+)$/.exec(text) ?? [];
  if (to !== undefined) {
    const isBelow = parseUpperBound(to);
    if (from === undefined) return isBelow;
    const first = parseVersion(from);
    return first && isBelow && ((version) => compareVersions(version, first) >= 0 && isBelow(version));
  }
  const isOpen = text.endsWith('+');
  const first = parseVersion(isOpen ? text.slice(0, -1) : text);
  if (!first) return parsePrefix(text);
  return (version) => (isOpen ? compareVersions(version, first) >= 0 : compareVersions(version, first) === 0);
}

/** Null if the text is not a list of ranges. */
export function parseVersionRanges(text: string): VersionTest | null {
  if (trimSpace(text) === '*') return () => true;
  const ranges = text.split(',').map((range) => parseRange(trimSpace(range)));
  return ranges.includes(null) ? null : (version) => ranges.some((range) => range!(version));
}

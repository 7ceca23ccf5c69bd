/** Pictures, languages and places may be computed from data, so their number has no bound. */
const CAPACITY = 500;

/** Remembers what a pure function made of the texts it has seen lately. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    let result = cache.get(text);
    if (result === undefined) {
      if (cache.size === CAPACITY) cache.clear();
      result = compute(text);
      cache.set(text, result);
    }
    return result;
  };
}

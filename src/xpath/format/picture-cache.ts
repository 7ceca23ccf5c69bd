/** Pictures may be computed from data, so their number has no bound. */
const CAPACITY = 500;

/** Remembers what a parser made of the pictures it has seen lately. */
export function cachePictures<T>(parse: (picture: string) => T): (picture: string) => T {
  const cache = new Map<string, T>();
  return (picture) => {
    let parsed = cache.get(picture);
    if (parsed === undefined) {
      if (cache.size === CAPACITY) cache.clear();
      cache.set(picture, (parsed = parse(picture)));
    }
    return parsed;
  };
}

/** Puts together parts of JSON that are already written. An indent of null keeps all on one line. */

/** An array or an object. `indent` starts the line of its closing bracket, and `inner` those of its parts. */
export function jsonList(
  brackets: '[]' | '{}',
  parts: readonly string[],
  indent: string | null,
  inner: string | null,
): string {
  if (indent === null || parts.length === 0) return brackets[0] + parts.join(',') + brackets[1];
  return `${brackets[0]}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${brackets[1]}`;
}

export function jsonEntry(key: string, value: string, indent: string | null): string {
  return indent === null ? `${key}:${value}` : `${key}: ${value}`;
}

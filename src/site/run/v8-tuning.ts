import { createRequire } from 'node:module';

/**
 * A large stylesheet spreads its time over hundreds of functions. By default V8 optimizes them all, each with
 * its own copy of the helpers that it calls, which takes more CPU time than the transform does.
 */
const FLAGS = ['--max-inlined-bytecode-size-cumulative=100', '--interrupt-budget=200000'];

/** Later versions of V8 have other flags, and a cheaper compiler for code that is only warm. */
const TUNED_VERSION = '11.';

/**
 * For `CompileOptions.onLarge`. Small stylesheets are left alone: their loops gain from inlining, and threads
 * that start after a change of flags cannot use their code cache.
 */
export function tuneForLargeStylesheet(): void {
  if (!process.versions.v8.startsWith(TUNED_VERSION)) return;
  // The module takes some milliseconds to load, so it is not imported.
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
}

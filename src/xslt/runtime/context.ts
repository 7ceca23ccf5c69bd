import type { DynamicContext } from '../../xpath/context.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import type { Mode } from '../declarations/mode.js';
import type { Rule } from '../patterns/rule.js';
import type { MergeGroup } from './merging.js';
import type { Transformation } from './transformation.js';

/** Fingerprints and values by turns. Lists are short, so a scan beats a map. */
export type ParameterList = readonly (number | Sequence)[] | null;

export function parameterValue(list: ParameterList, fingerprint: number): Sequence | undefined {
  if (list === null) return undefined;
  for (let index = 0; index < list.length; index += 2) {
    if (list[index] === fingerprint) return list[index + 1];
  }
  return undefined;
}

/** The parts of the context that few instructions set. */
interface Surroundings {
  readonly group?: readonly Item[];
  readonly groupingKey?: Sequence;
  readonly mergeGroup?: MergeGroup;
  readonly capturedSubstrings?: readonly (string | undefined)[] | null;
  readonly outputUri?: string | null;
}

/** The dynamic context of XSLT 3.0, section 5.3.3, without the focus. It never changes. */
export class Context implements DynamicContext {
  constructor(
    readonly environment: Transformation,
    /** Null stands for the unnamed mode. */
    readonly mode: Mode | null,
    readonly rule: Rule | null,
    readonly tunnel: ParameterList,
    readonly surroundings: Surroundings,
  ) {}

  forFunction(): Context {
    return this.environment.detached;
  }

  withRule(mode: Mode, rule: Rule | null): Context {
    if (rule === this.rule && mode === this.mode) return this;
    return new Context(this.environment, mode, rule, this.tunnel, this.surroundings);
  }

  withoutRule(): Context {
    if (this.rule === null) return this;
    return new Context(this.environment, this.mode, null, this.tunnel, this.surroundings);
  }

  withTunnel(added: NonNullable<ParameterList>): Context {
    const { tunnel } = this;
    const merged = added.slice();
    for (let index = 0; tunnel !== null && index < tunnel.length; index += 2) {
      const hidden = parameterValue(added, tunnel[index] as number) !== undefined;
      if (!hidden) merged.push(tunnel[index], tunnel[index + 1]);
    }
    return new Context(this.environment, this.mode, this.rule, merged, this.surroundings);
  }

  with(changes: Surroundings): Context {
    // A spread would get a new shape each time, which makes V8 many times slower.
    const surroundings = Object.assign({}, this.surroundings, changes);
    return new Context(this.environment, this.mode, this.rule, this.tunnel, surroundings);
  }
}

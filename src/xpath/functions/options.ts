import { fail } from '../../diagnostics/error.js';
import { XS } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import { atomicSequenceType, type SequenceType } from '../types/sequence-type.js';
import { itemToString } from '../values/atomize.js';
import { quote } from '../values/describe.js';
import { firstOf, type Sequence } from '../values/items.js';
import type { XdmMap } from '../values/map.js';

/** Reads a function's options by the conventions of F&O 3.1, section 1.5. An absent one is undefined. */
export class Options {
  /** `owner` is the function's name, for messages. */
  constructor(
    private readonly map: XdmMap | undefined,
    private readonly owner: string,
  ) {}

  get(name: string, type: SequenceType): Sequence | undefined {
    const value = this.map?.get(name);
    if (value === undefined) return undefined;
    return convert(value, type, { label: `the option "${name}" of ${this.owner}()`, code: 'XPTY0004' });
  }

  boolean(name: string): boolean | undefined {
    const value = this.get(name, atomicSequenceType(XS.boolean));
    return value === undefined ? undefined : firstOf(value) === true;
  }

  /** One of some strings. The first is the default. */
  choice<T extends string>(name: string, choices: readonly T[]): T {
    const value = this.get(name, atomicSequenceType(XS.string));
    if (value === undefined) return choices[0];
    const chosen = itemToString(firstOf(value)!);
    return (
      choices.find((choice) => choice === chosen) ??
      fail('FOJS0005', `The option "${name}" of ${this.owner}() cannot be ${quote(chosen)}.`, {
        remedy: `Use one of: ${choices.join(', ')}.`,
      })
    );
  }
}

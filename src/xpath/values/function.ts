import type { QName } from '../../tree/qname.js';
import type { DynamicContext } from '../context.js';
import type { Signature } from '../types/sequence-type.js';
import { FunctionItem, type Sequence } from './items.js';

/** A function item whose body is JavaScript. The body converts its own arguments and result. */
export class NativeFunction extends FunctionItem {
  constructor(
    readonly name: QName | null,
    readonly signature: Signature,
    private readonly body: (context: DynamicContext, args: readonly Sequence[]) => Sequence,
  ) {
    super();
  }

  call(context: DynamicContext, args: readonly Sequence[]): Sequence {
    return this.body(context, args);
  }
}

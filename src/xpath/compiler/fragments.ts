/** Temporary trees that may hold only text. Such a one stays a string until something needs its nodes. */
import { stringValue, type XdmNode } from '../../tree/node.js';
import { textDocument } from '../../tree/builder.js';
import { Code, call, js } from './code.js';
import { one, type Compiled } from './compiled.js';

export type Fragment = string | XdmNode;

function fragmentText(fragment: Fragment): string {
  return typeof fragment === 'string' ? fragment : stringValue(fragment);
}

function fragmentRoot(fragment: Fragment, baseUri: string | null): XdmNode {
  return typeof fragment === 'string' ? textDocument(fragment, baseUri) : fragment;
}

/** The code for a fragment's root. `held` gives the `Fragment` itself. */
export class FragmentCode extends Code {
  constructor(
    readonly held: Code,
    readonly baseUri: string | null,
    /** Whether `held` is a variable, which must keep the root once it is made. */
    isVariable = false,
  ) {
    const root = call(fragmentRoot, held, baseUri);
    super(['', ''], [isVariable ? js`(${held} = ${root})` : root]);
  }
}

/** A fragment as its string value, and any other value as it is. */
export function asText(value: Compiled): Compiled {
  return value.code instanceof FragmentCode ? one('string', call(fragmentText, value.code.held)) : value;
}

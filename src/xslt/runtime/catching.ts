/** Which errors `xsl:catch` and patterns may recover from, and what is known about them. */
import { DiagnosticError } from '../../diagnostics/error.js';
import { ResourceError } from '../../resources/error.js';
import { ERR_NS } from '../../tree/namespace-uris.js';
import { ATTRIBUTE, XdmNode } from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import type { NodeTest } from '../../xpath/types/sequence-type.js';
import { UserError } from '../../xpath/user-error.js';
import { integer, itemsOf, qnameValue, type Sequence } from '../../xpath/values/items.js';
import { matchesName } from '../syntax/name-tests.js';
import { spanOf } from '../syntax/style-element.js';
import type { Output } from './outputs/output.js';
import type { Transformation } from './transformation.js';

export const ERROR_VARIABLES = [
  'code',
  'description',
  'value',
  'module',
  'line-number',
  'column-number',
] as const;

interface Caught {
  readonly name: QName;
  readonly variables: Readonly<Record<(typeof ERROR_VARIABLES)[number], Sequence>>;
}

/** The access policy's answer, which no kind of recovery may hide. */
export function isRefusal(error: unknown): boolean {
  return error instanceof ResourceError && error.isRefusal;
}

/** Limits and refusals have codes of our own, and always end the transformation. */
export function isCatchable(transformation: Transformation, error: unknown): error is DiagnosticError {
  if (!(error instanceof DiagnosticError) || transformation.uncatchable.has(error)) return false;
  return error instanceof UserError || (/^[A-Z]{4}\d{4}$/.test(error.code) && !isRefusal(error));
}

/** `place` is where the template or function with the `xsl:try` had got to. */
export function caught(transformation: Transformation, error: unknown, place: XdmNode): Caught {
  if (!isCatchable(transformation, error)) throw error;
  const { message, location } = error.locate(spanOf(place)).diagnostic;
  const name = error instanceof UserError ? error.errorName : qname(error.code, ERR_NS, 'err');
  const variables = {
    code: qnameValue(name),
    description: message,
    value: error instanceof UserError ? error.value : null,
    module: location?.uri ?? null,
    'line-number': location ? integer(location.line) : null,
    'column-number': location ? integer(location.column) : null,
  };
  return { name, variables };
}

export function catches(tests: readonly NodeTest[] | null, { name }: Caught): boolean {
  return tests === null || tests.some((test) => matchesName(test, name));
}

/**
 * Returns the other items, which are held back until `xsl:try` has succeeded. Attributes go out within it, so
 * that it catches their having no element. The first fails if any does, which leaves nothing to roll back.
 */
export function appendLeadingAttributes(out: Output, value: Sequence): Sequence {
  const items = itemsOf(value);
  let count = 0;
  for (const item of items) {
    if (!(item instanceof XdmNode) || item.kind !== ATTRIBUTE) break;
    out.append(item);
    count++;
  }
  return count === 0 ? value : items.slice(count);
}

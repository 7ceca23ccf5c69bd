/** `xsl:message` and `xsl:assert`. */
import { fail } from '../../diagnostics/error.js';
import { childrenOf } from '../../tree/accessors.js';
import { resolveEQName } from '../../tree/eqname.js';
import { ERR_NS } from '../../tree/namespace-uris.js';
import { ATTRIBUTE, NAMESPACE, TEXT, XdmNode, stringValue } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { serializeSequence } from '../../xpath/serialization/sequence.js';
import { UserError } from '../../xpath/user-error.js';
import { isAtomic, type Item } from '../../xpath/values/items.js';
import { readBoolean } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';
import { isCatchable } from './catching.js';
import { TemporaryTreeOutput } from './outputs/temporary-tree.js';
import type { Transformation } from './transformation.js';

/** A message shows whatever it is given, also what no tree could hold. */
function printable(item: Item): Item {
  const fits = item instanceof XdmNode ? item.kind !== ATTRIBUTE && item.kind !== NAMESPACE : isAtomic(item);
  return fits ? item : serializeSequence(item, { method: 'adaptive' });
}

function contentOf(transformation: Transformation, evaluate: () => readonly Item[]): readonly Item[] {
  try {
    return evaluate();
  } catch (error) {
    // A message within this one has ended the transformation.
    if (error instanceof UserError && error.errorName.local === 'XTMM9000') throw error;
    if (!isCatchable(transformation, error)) throw error;
    return [`The message could not be made: ${error.diagnostic.message} (${error.code})`];
  }
}

/** Text alone is not escaped. */
function show(content: XdmNode): string {
  const isText = childrenOf(content).every(({ kind }) => kind === TEXT);
  return isText
    ? stringValue(content)
    : serializeSequence(content, { method: 'xml', omitXmlDeclaration: true });
}

export function sendMessage(
  transformation: Transformation,
  element: StyleElement,
  evaluate: () => readonly Item[],
  terminate: string,
  errorCode: string | undefined,
): void {
  const terminates =
    readBoolean(terminate) ??
    fail('XTDE0030', `terminate="${terminate}" is not valid: it must be yes or no.`);
  const out = new TemporaryTreeOutput(transformation, element.settings.baseUri);
  out.appendAll(contentOf(transformation, evaluate).map(printable));
  const content = out.home;
  const text = element.compatible ? stringValue(content) : show(content);
  transformation.options.onMessage?.(text, content, terminates);
  if (!terminates) return;
  const given = resolveEQName(errorCode ?? '', element.node.namespaces);
  const standard = qname(element.kind === 'assert' ? 'XTMM9001' : 'XTMM9000', ERR_NS, 'err');
  const description = text.trim() || `${element.name.lexical} ended the transformation.`;
  throw new UserError(typeof given === 'string' ? standard : given, description, content).locate(
    element.location,
  );
}

/** An assertion whose test has an error does not hold. */
export function holds(transformation: Transformation, test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (isCatchable(transformation, error)) return false;
    throw error;
  }
}

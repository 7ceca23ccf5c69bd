/** The two elements that `res:document` returns. Each is the root element of a document of its own. */
import { TreeBuilder } from '../../tree/builder.js';
import { TreeCopier } from '../../tree/copier.js';
import { childrenOf } from '../../tree/accessors.js';
import { Namespaces } from '../../tree/namespaces.js';
import { DOCUMENT, type XdmNode } from '../../tree/node.js';
import { NO_NAME, qname } from '../../tree/qname.js';
import { traverse } from '../../tree/replay.js';
import { numberToString10 } from '../../xpath/values/strings.js';

const RESULT_NS = 'http://exslt.org/resource/result';

export interface Request {
  readonly uri: string;
  readonly attempt: number;
}

export interface Failure {
  readonly category: string;
  readonly item?: string;
  readonly code?: string;
  readonly message: string;
}

function open(builder: TreeBuilder, local: string): XdmNode {
  return builder.openElement(qname(local, RESULT_NS, 'result'), Namespaces.EMPTY.with('result', RESULT_NS));
}

function openResult(builder: TreeBuilder, local: string, { uri, attempt }: Request): XdmNode {
  builder.current = builder.append(DOCUMENT, NO_NAME, '', Namespaces.EMPTY);
  const result = open(builder, local);
  builder.addAttribute(qname('uri'), uri);
  builder.addAttribute(qname('attempt'), numberToString10(attempt));
  return result;
}

/** The copies keep their base URI, IDs and positions, so references inside them still resolve. */
export function successElement(request: Request, nodes: readonly XdmNode[]): XdmNode {
  const copier = new TreeCopier(nodes[0].tree, null);
  const result = openResult(copier.builder, 'success', request);
  for (const top of nodes.flatMap((node) => (node.kind === DOCUMENT ? childrenOf(node) : node))) {
    traverse(
      top,
      (node) => copier.enter(node),
      () => copier.leave(),
    );
  }
  copier.finish();
  return result;
}

export function errorElement(request: Request, failure: Failure): XdmNode {
  const builder = new TreeBuilder(null);
  const field = (local: string, text: string | undefined): void => {
    if (!text) return;
    open(builder, local);
    builder.text(text);
    builder.endElement();
  };
  const result = openResult(builder, 'error', request);
  open(builder, 'failed');
  field('category', failure.category);
  field('item', failure.item);
  builder.endElement();
  field('code', failure.code);
  field('message', failure.message);
  return result;
}

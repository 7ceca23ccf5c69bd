/** The names and wildcards in lists such as those of `xsl:strip-space`, `xsl:catch` and `xsl:expose`. */
import type { QName } from '../../tree/qname.js';
import type { NodeTest } from '../../xpath/types/sequence-type.js';

export function matchesName({ uri, local }: NodeTest, name: QName): boolean {
  return (uri === undefined || uri === name.uri) && (local === undefined || local === name.local);
}

/** 0 for `*`, 1 for other wildcards, 2 for a name. */
export function specificityOf({ uri, local }: NodeTest): number {
  return Number(uri !== undefined) + Number(local !== undefined);
}

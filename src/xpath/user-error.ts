import { DiagnosticError } from '../diagnostics/error.js';
import { ERR_NS } from '../tree/namespace-uris.js';
import type { QName } from '../tree/qname.js';
import type { Sequence } from './values/items.js';

/** An error that a stylesheet raised itself, with all that `xsl:catch` can ask about it. */
export class UserError extends DiagnosticError {
  constructor(
    readonly errorName: QName,
    readonly description: string,
    readonly value: Sequence = null,
  ) {
    const { uri, local } = errorName;
    super(uri === ERR_NS ? local : `Q{${uri}}${local}`, description);
  }
}

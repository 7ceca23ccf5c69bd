/** The functions that read XSLT's own parts of the dynamic context. */
import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { qname } from '../../tree/qname.js';
import { call, js } from '../../xpath/compiler/code.js';
import { one } from '../../xpath/compiler/compiled.js';
import type { FunctionFamily } from '../../xpath/function-library.js';
import { FunctionSet } from '../../xpath/functions/definition.js';
import type { Callee } from '../../xpath/parser/ast.js';
import { ANY_ITEM } from '../../xpath/types/sequence-type.js';
import { anyURI } from '../../xpath/values/items.js';
import type { Context } from '../runtime/context.js';

function absent(code: string, what: string, instruction: string): never {
  return fail(code, `There is no ${what} here.`, {
    remedy: `There is one only inside ${instruction}, and not in the functions that it calls.`,
  });
}

const current: Callee = {
  signature: { parameters: [], result: { item: ANY_ITEM, occurrence: '1' } },
  emit(_, { outerFocus }) {
    if (outerFocus.presence === 'present') return outerFocus.item;
    return one(
      'item',
      js`(${outerFocus.itemCode} ?? ${call(fail, 'XTDE1360', 'There is no current item here.')})`,
    );
  },
};

export const currentFamily: FunctionFamily = {
  name: qname('current', FN_NS),
  calleeFor: (arity) => (arity === 0 ? current : undefined),
};

export const contextFunctions = new FunctionSet(FN_NS);

contextFunctions.defineContextual(
  'current-group() as item()*',
  ({ surroundings }: Context) =>
    surroundings.group ?? absent('XTDE1061', 'current group', 'xsl:for-each-group'),
);
contextFunctions.defineContextual(
  'current-grouping-key() as xs:anyAtomicType*',
  ({ surroundings }: Context) =>
    surroundings.groupingKey ??
    absent('XTDE1071', 'grouping key', 'xsl:for-each-group with group-by or group-adjacent'),
);
contextFunctions.defineContextual(
  'current-merge-group([xs:string]) as item()*',
  ({ surroundings }: Context, _, source?: string) =>
    surroundings.mergeGroup?.items(source) ?? absent('XTDE3480', 'merge group', 'xsl:merge-action'),
);
contextFunctions.defineContextual(
  'current-merge-key() as xs:anyAtomicType*',
  ({ surroundings }: Context) =>
    surroundings.mergeGroup?.key ?? absent('XTDE3510', 'merge key', 'xsl:merge-action'),
);
contextFunctions.defineContextual(
  'regex-group(int) as xs:string',
  ({ surroundings }: Context, _, group: number) => surroundings.capturedSubstrings?.[group] ?? '',
);
contextFunctions.defineContextual('current-output-uri() as xs:anyURI?', ({ surroundings }: Context) =>
  surroundings.outputUri ? anyURI(surroundings.outputUri) : null,
);

import { FN_NS } from '../../tree/namespace-uris.js';
import { qname } from '../../tree/qname.js';
import { definedCallee } from '../../xpath/compiler/defined-functions.js';
import type { FunctionFamily } from '../../xpath/function-library.js';
import type { FunctionDefinition } from '../../xpath/functions/definition.js';

/**
 * A contextual function whose last parameter, `item()?`, is not written in calls. It gets the context item, or
 * null, so that the function can raise its own error.
 */
export function withContextItem(
  local: string,
  signature: string,
  implementation: FunctionDefinition['implementation'],
): FunctionFamily {
  return {
    name: qname(local, FN_NS),
    calleeFor(arity) {
      const callee = definedCallee(
        { uri: FN_NS, local, signature, implementation, contextual: true },
        arity + 1,
      );
      if (!callee) return undefined;
      return {
        signature: { ...callee.signature, parameters: callee.signature.parameters.slice(0, -1) },
        usesFocus: 'item',
        emit(args, scope) {
          const compiled = { code: scope.focus.itemCode, kind: 'item', shape: 'optional' } as const;
          return callee.emit([...args, { is: 'compiled', compiled }], scope);
        },
      };
    },
  };
}

/** `xsl:copy` and `xsl:copy-of`. */
import { ELEMENT } from '../../tree/node.js';
import { Identifier, NOTHING, call, js } from '../../xpath/compiler/code.js';
import { one } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileUsedSets } from '../declarations/attribute-set.js';
import { copyAll, copyAll10, itemToCopy, startCopy } from '../runtime/construction.js';
import { copyWithAccumulators } from '../runtime/copies.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileCopy(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.optionalExpression(element, 'select');
  const withNamespaces = element.boolean('copy-namespaces') ?? true;
  const inherited = element.boolean('inherit-namespaces') ?? true;
  const sets = element.has('use-attribute-sets') ? compileUsedSets(element, lexical) : null;
  const content = compileContent(element, lexical.branch());
  return {
    emit(frame) {
      const [item, context] = [new Identifier(), new Identifier()];
      const inner = frame.with(select ? { context, focus: Focus.singleton(one('node', item)) } : {});
      const selected = select ? frame.sequence(select) : frame.focus.itemCode;
      return js`${frame.running(element)} const ${item} = ${call(itemToCopy, selected, select !== null)};
        if (${call(startCopy, frame.out, item, withNamespaces, inherited)}) {
          ${select ? js`const ${context} = ${frame.context}.withoutRule();` : NOTHING}
          ${sets ? js`if (${item}.kind === ${ELEMENT}) { ${sets.emit(inner)} }` : NOTHING}
          ${content.emit(inner)}
          ${frame.out}.endCopy(${item});
        }`;
    },
  };
}

export function compileCopyOf(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.expression(element, 'select');
  const withNamespaces = element.boolean('copy-namespaces') ?? true;
  const plainCopy = select.site.xslt10 ? copyAll10 : copyAll;
  const copy = element.boolean('copy-accumulators') ? copyWithAccumulators : plainCopy;
  return {
    emit(frame) {
      const value = new Identifier();
      return js`const ${value} = ${frame.sequence(select)};
        ${frame.running(element)} ${call(copy, frame.out, value, withNamespaces)};`;
    },
  };
}

/** `xsl:apply-templates`, `xsl:apply-imports` and `xsl:next-match`. */
import { Identifier, call, js, type Code } from '../../xpath/compiler/code.js';
import { asArray, one } from '../../xpath/compiler/compiled.js';
import { childrenOf } from '../../tree/accessors.js';
import { emitCall } from '../compiler/calls.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileSortKeys, emitSorted } from '../compiler/sort-keys.js';
import { compileWithParams, emitParameterList, emitWithParams } from '../compiler/with-params.js';
import { modeNamed, unnamedMode } from '../declarations/mode.js';
import { modeNameOf } from '../declarations/template-rules.js';
import { applyOverridden, applyTemplates, applyToChildren, requireContextNode } from '../runtime/apply.js';
import type { StyleElement } from '../syntax/style-element.js';

function compileMode(element: StyleElement, { package: owner }: Lexical): (frame: Frame) => Code {
  const token = element.token('mode') ?? '#default';
  if (token === '#current') return (frame) => js`${frame.context}.mode ?? ${unnamedMode(owner, element)}`;
  const mode = modeNamed(modeNameOf(element, token, 'XTSE0020'), element, owner);
  return () => js`${mode}`;
}

export function compileApplyTemplates(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.optionalExpression(element, 'select');
  const emitMode = compileMode(element, lexical);
  const keys = compileSortKeys(element.childrenNamed('sort'), lexical);
  const parameters = compileWithParams(element, lexical);
  const takesChildrenInOrder = !select && keys.length === 0;
  const emitSelection = (frame: Frame): Code => {
    const parent = call(requireContextNode, frame.focus.itemCode);
    if (takesChildrenInOrder) return parent;
    const items = select
      ? frame.items(select)
      : { ...one('node', call(childrenOf, parent)), shape: 'array' as const };
    return emitSorted(asArray(items), keys, { type: items }, frame);
  };
  return {
    emit(frame) {
      const selection = new Identifier();
      const selected = js`${frame.mark(element.node)}; const ${selection} = ${emitSelection(frame.with())};`;
      const { setup, values, context } = emitWithParams(parameters, frame.with());
      const args = [context, frame.out, selection, emitMode(frame), emitParameterList(values)];
      const apply = takesChildrenInOrder ? applyToChildren : applyTemplates;
      return js`${selected} ${setup} ${emitCall(call(apply, ...args), element, frame)}`;
    },
  };
}

export function compileOverridden(element: StyleElement, lexical: Lexical): Instruction {
  const imported = element.kind === 'apply-imports';
  if (imported && element.enclosing('override')) {
    element.fail(
      'XTSE3460',
      'xsl:apply-imports cannot be used in xsl:override.',
      undefined,
      'Use xsl:next-match.',
    );
  }
  const parameters = compileWithParams(element, lexical);
  return {
    emit(frame) {
      const { setup, values, context } = emitWithParams(parameters, frame.with());
      const args = [context, frame.out, frame.focus.parameters, imported, emitParameterList(values)];
      return js`${setup} ${emitCall(call(applyOverridden, ...args), element, frame)}`;
    },
  };
}

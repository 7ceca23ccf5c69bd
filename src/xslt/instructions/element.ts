import { Identifier, call, js, type Code } from '../../xpath/compiler/code.js';
import { fixedValue } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileUsedSets } from '../declarations/attribute-set.js';
import { computeName, startComputedElement } from '../runtime/construction.js';
import type { StyleElement } from '../syntax/style-element.js';

/** The name that `xsl:element` or `xsl:attribute` gives, or the problem with it. */
export function compileName(element: StyleElement, lexical: Lexical): (frame: Frame) => Code {
  const kind = element.kind as 'element' | 'attribute';
  const name = lexical.valueTemplate(element, 'name')!;
  const namespace = lexical.valueTemplate(element, 'namespace');
  const { namespaces } = element.node;
  return (frame) => {
    const text = fixedValue(name);
    const uri = namespace ? fixedValue(namespace) : undefined;
    if (text !== null && uri !== null) return js`${computeName(kind, text, uri, namespaces)}`;
    return call(computeName, kind, frame.string(name), frame.optionalString(namespace), namespaces);
  };
}

export function compileElement(element: StyleElement, lexical: Lexical): Instruction {
  const emitName = compileName(element, lexical);
  const inherited = element.boolean('inherit-namespaces') ?? true;
  const sets = compileUsedSets(element, lexical);
  const content = compileContent(element, lexical);
  return {
    emit(outer) {
      const frame = outer.with();
      const [name, started] = [new Identifier(), new Identifier()];
      return js`const ${name} = ${emitName(frame)}; ${frame.running(element)}
        const ${started} = ${call(startComputedElement, frame.out, name, inherited)};
        ${sets.emit(frame)} ${content.emit(frame)}
        if (${started}) ${frame.out}.endElement();`;
    },
  };
}

/** `xsl:on-empty`, `xsl:on-non-empty` and `xsl:where-populated`. */
import { Identifier, call, commaList, js, statements, type Code } from '../../xpath/compiler/code.js';
import { collect } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent, type Part } from '../compiler/sequence-constructor.js';
import { conditionalContent, isPopulated } from '../runtime/conditional-content.js';
import type { StyleElement } from '../syntax/style-element.js';

/** A sequence constructor that holds `xsl:on-empty` or `xsl:on-non-empty`. */
export function compileConditionalContent(parts: readonly Part[], parent: StyleElement): Instruction {
  if (parts.slice(0, -1).some(({ kind }) => kind === 'on-empty')) {
    parent.childrenNamed('on-empty')[0].fail('XTSE0010', 'xsl:on-empty must come last.');
  }
  return {
    emit(outer) {
      const frame = outer.with();
      const results: Code[] = [];
      let onEmpty: Code | undefined;
      const steps = parts.map(({ kind, instruction }) => {
        if (kind === 'variable') return instruction.emit(frame);
        const name = new Identifier();
        const { setup, value } = collect(instruction, frame, parent);
        if (kind === 'on-empty') onEmpty = name;
        else results.push(name);
        if (kind !== 'on-empty' && kind !== 'on-non-empty') {
          return js`${setup} const ${name} = ${value.code};`;
        }
        return js`const ${name} = () => { ${setup} return ${value.code}; };`;
      });
      const items = call(conditionalContent, js`[${commaList(results)}]`, onEmpty);
      return js`${statements(steps)} ${frame.out}.appendAll(${items});`;
    },
  };
}

export function compileWherePopulated(element: StyleElement, lexical: Lexical): Instruction {
  const content = compileContent(element, lexical);
  return {
    emit(frame) {
      const { setup, value } = collect(content, frame, element);
      return js`${setup} ${frame.out}.appendAll(${value.code}.filter(${isPopulated}));`;
    },
  };
}

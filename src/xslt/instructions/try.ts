/** `xsl:try` and `xsl:catch`: XSLT 3.0, section 8.3. */
import { ERR_NS } from '../../tree/namespace-uris.js';
import { qname } from '../../tree/qname.js';
import { Identifier, NOTHING, call, js, type Code } from '../../xpath/compiler/code.js';
import { unknown } from '../../xpath/compiler/compiled.js';
import { compileSelectOrContent, selecting, sequenceOf } from '../compiler/content.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { LocalVariable } from '../compiler/local-variable.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { ERROR_VARIABLES, appendLeadingAttributes, catches, caught } from '../runtime/catching.js';
import { isKind, type StyleElement } from '../syntax/style-element.js';

/** Emits an `if` that lacks only its `else` branch. */
function compileCatch(element: StyleElement, outer: Lexical): (error: Code, frame: Frame) => Code {
  const tests = element.has('errors') ? outer.nameTests(element, 'errors', false) : null;
  const branch = outer.branch();
  const variables = ERROR_VARIABLES.map(
    (local) => new LocalVariable(qname(local, ERR_NS, 'err'), branch.region),
  );
  const lexical = variables.reduce((scope, variable) => scope.binding(variable), branch);
  const content = compileSelectOrContent(element, lexical, 'XTSE3150');
  return (error, frame) => {
    for (const variable of variables) {
      frame.routine.variables.set(variable, unknown(js`${error}.variables[${variable.name.local}]`));
    }
    return js`if (${call(catches, tests, error)}) { ${content.emit(frame)} } else`;
  };
}

export function compileTry(element: StyleElement, lexical: Lexical): Instruction {
  const first = element.children.findIndex((child) => isKind(child, 'catch'));
  if (first < 0) element.fail('XTSE0010', 'xsl:try needs an xsl:catch.');
  if (!element.children.slice(first).every((child) => isKind(child, 'catch') || isKind(child, 'fallback'))) {
    element.fail('XTSE0010', 'Only another xsl:catch can follow xsl:catch.');
  }
  const body = element.children.slice(0, first);
  const guarded = lexical.branch({ guard: element });
  const select = guarded.optionalExpression(element, 'select');
  if (select && !body.every((child) => isKind(child, 'fallback'))) {
    element.fail('XTSE3140', 'xsl:try cannot have both a select attribute and content.', 'select');
  }
  const content = select ? selecting(select) : compileContent(element, guarded, body);
  const handlers = element.childrenNamed('catch').map((child) => compileCatch(child, lexical));
  return {
    emit(outer) {
      const frame = outer.with();
      const { transformation, routine } = frame;
      const [result, thrown, error] = [new Identifier(), new Identifier(), new Identifier()];
      const { setup, value } = sequenceOf(content, frame, element);
      const chain = handlers.reduce((code, emitHandler) => js`${code} ${emitHandler(error, frame)}`, NOTHING);
      return js`let ${result} = null;
        try {
          ${setup} ${result} = ${call(appendLeadingAttributes, frame.out, value)};
        } catch (${thrown}) {
          const ${error} = ${call(caught, transformation, thrown, js`${routine.places}[${routine.at}]`)};
          ${chain} throw ${thrown};
        }
        ${frame.out}.appendAll(${result});`;
    },
  };
}

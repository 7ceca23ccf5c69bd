/** `func:function` and `func:result`. */
import { fail } from '../../diagnostics/error.js';
import { isWhitespace } from '../../tree/characters.js';
import { TEXT, XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { Identifier, call, commaList, js, statements } from '../../xpath/compiler/code.js';
import { emitSequence } from '../../xpath/compiler/coercions.js';
import { asSequence, unknown } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { FunctionFamily } from '../../xpath/function-library.js';
import type { Callee } from '../../xpath/parser/ast.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import { temporaryTree } from '../../xslt/compiler/content.js';
import { NO_INSTRUCTION, type Instruction } from '../../xslt/compiler/instruction.js';
import { Lexical } from '../../xslt/compiler/lexical.js';
import { labelOf, linkRoutine, onFirstUse } from '../../xslt/compiler/routines.js';
import { compileContent } from '../../xslt/compiler/sequence-constructor.js';
import { Contest, type Declarer } from '../../xslt/declarations/declarer.js';
import {
  bindParameters,
  emitParameter,
  readParameters,
  type BoundParameter,
} from '../../xslt/declarations/parameters.js';
import type { Extension } from '../../xslt/extension.js';
import type { Package } from '../../xslt/packages/package.js';
import { SequenceOutput } from '../../xslt/runtime/outputs/sequence-output.js';
import { refuseContentWithSelect } from '../../xslt/syntax/check.js';
import { isKind, type StyleElement } from '../../xslt/syntax/style-element.js';

const FUNC_NS = 'http://exslt.org/functions';

function isBlankText(item: Item): boolean {
  return item instanceof XdmNode && item.kind === TEXT && isWhitespace(item.value);
}

/** The output of a function's body, which must stay empty: only `func:result` gives the value. */
class FunctionOutput extends SequenceOutput {
  private result: Sequence | undefined;

  setResult(value: Sequence): void {
    if (this.result !== undefined) {
      fail('function-result', 'func:result ran twice in one call of the function.');
    }
    this.result = value;
  }

  finish(): Sequence {
    if (!this.items.every(isBlankText)) {
      fail('function-result', 'The body of func:function made result nodes.', {
        remedy: 'Put them in func:result.',
      });
    }
    return this.result === undefined ? '' : this.result;
  }
}

function declareFunction(element: StyleElement, owner: Package): FunctionFamily {
  if (!element.has('name')) element.fail('XTSE0010', `${element.name.lexical} needs a "name" attribute.`);
  const name = element.declaredName();
  if (name.uri === '') element.fail('XTSE0740', 'The name of a function must be in a namespace.', 'name');
  const [elements, nodes] = element.splitLeading('param');
  const parameters = readParameters(elements, owner);
  let bound: readonly BoundParameter[] = [];
  let content: Instruction = NO_INSTRUCTION;
  owner.later(() => {
    const [variables, lexical] = bindParameters(parameters, new Lexical(owner));
    bound = variables;
    content = compileContent(element, lexical, nodes);
  });
  const body = onFirstUse(() => {
    const args = parameters.map(() => new Identifier());
    const focus = new Focus({ kind: 'item' }, 'unknown');
    const options = {
      compilation: owner.compilation,
      element,
      label: labelOf(element),
      focus,
      parameters: args,
    };
    return linkRoutine(options, (outer) => {
      const out = new Identifier();
      const frame = outer.with({ out });
      return js`const ${out} = new ${FunctionOutput}(${frame.transformation}, null, null);
        ${statements(bound.map((parameter, index) => emitParameter(parameter, args[index], frame, owner)))}
        ${content.emit(frame)}
        ${frame.mark(element.node)}; return ${out}.finish();`;
    });
  });
  const calleeFor = (arity: number): Callee => ({
    signature: { parameters: new Array(arity).fill(ANY_SEQUENCE), result: ANY_SEQUENCE },
    usesFocus: 'position',
    impure: true,
    emit(args, scope) {
      const values = [scope.context, scope.focus.parameters, ...args.map((arg) => emitSequence(arg, scope))];
      return unknown(js`${call(body)}(${commaList(values)})`);
    },
  });
  return { name, calleeFor: (arity) => (arity <= parameters.length ? calleeFor(arity) : undefined) };
}

const declareFunctions: Declarer = (declarations, owner) => {
  const describe = (name: string): string => `The function ${name} is declared twice.`;
  const contest = new Contest<FunctionFamily>(owner, { code: 'XTSE0770', describe });
  for (const declaration of declarations) {
    const family = declareFunction(declaration.element, owner);
    contest.claim(family.name.expanded, declaration, family);
  }
  for (const family of contest.winners().values()) owner.library.add(family);
};

function checkPlace(element: StyleElement): void {
  const { children } = element.parent!;
  if (!children.slice(children.indexOf(element) + 1).every((node) => isKind(node, 'fallback'))) {
    element.fail('XTSE0010', `Nothing can follow ${element.name.lexical}.`);
  }
  let ancestor = element.parent;
  while (ancestor && ['if', 'choose', 'when', 'otherwise', 'for-each', 'fallback'].includes(ancestor.kind)) {
    ancestor = ancestor.parent;
  }
  if (ancestor?.name.fingerprint !== qname('function', FUNC_NS).fingerprint) {
    element.fail('XTSE0010', `${element.name.lexical} must give the result of a func:function.`);
  }
}

function compileResult(element: StyleElement, lexical: Lexical): Instruction {
  checkPlace(element);
  refuseContentWithSelect(element, 'XTSE0620');
  const select = lexical.optionalExpression(element, 'select');
  const content = element.children.length > 0 ? compileContent(element, lexical) : null;
  return {
    emit(frame) {
      if (select || !content) return js`${frame.out}.setResult(${select ? frame.sequence(select) : ''});`;
      const { setup, value } = temporaryTree(content, frame, element);
      return js`${setup} ${frame.out}.setResult(${asSequence(value)});`;
    },
  };
}

export const functionsExtension: Extension = {
  declarations: [{ uri: FUNC_NS, local: 'function', declare: declareFunctions }],
  instructions: [{ uri: FUNC_NS, local: 'result', compile: compileResult }],
};

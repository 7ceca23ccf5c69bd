/** `xsl:iterate`, `xsl:next-iteration` and `xsl:break`: XSLT 3.0, section 7.2. */
import { Identifier, NOTHING, js, statements, type Code } from '../../xpath/compiler/code.js';
import { asArray, asSequence, staticTypeOf, typed } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import { compileSelectOrContent } from '../compiler/content.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileOrdinaryWithParams } from '../compiler/with-params.js';
import { bindParameters, readParameters, type BoundParameter } from '../declarations/parameters.js';
import { isKind, type StyleElement } from '../syntax/style-element.js';

/** The variables through which the body of an `xsl:iterate` steers it. */
export interface Iteration {
  readonly parameters: readonly (BoundParameter & { readonly next: Code })[];
  readonly broken: Code;
}

/** Gives each parameter a constant, since a closure may read it after the next value has been set. */
function emitCurrentValues({ parameters }: Iteration, frame: Frame): Code {
  return statements(
    parameters.map(({ variable, type, next }) => {
      const name = new Identifier();
      frame.routine.variables.set(variable, typed(name, staticTypeOf(type ?? ANY_SEQUENCE)));
      return js`const ${name} = ${next};`;
    }),
  );
}

function emitInitialValues({ parameters }: Iteration, frame: Frame): Code {
  return statements(
    parameters.map(({ binding, variable, type, next }) => {
      const { setup, value } = binding.evaluate(frame);
      frame.routine.variables.set(variable, typed(next, staticTypeOf(type ?? ANY_SEQUENCE)));
      return js`${setup} let ${next} = ${asSequence(value)};`;
    }),
  );
}

export function compileIterate(element: StyleElement, outer: Lexical): Instruction {
  const select = outer.expression(element, 'select');
  const [elements, afterParameters] = element.splitLeading('param');
  const [[completion, second], rest] = element.splitLeading('on-completion', afterParameters);
  second?.fail('XTSE0010', 'xsl:iterate can have only one xsl:on-completion.');
  const [bound, lexical] = bindParameters(readParameters(elements, outer.package), outer);
  for (const { element: parameter, required } of bound) {
    if (parameter.boolean('required')) {
      parameter.fail('XTSE0020', 'A parameter of xsl:iterate cannot be required.');
    }
    if (required) {
      parameter.fail('XTSE3520', 'A parameter of xsl:iterate needs an initial value that fits its type.');
    }
  }
  const parameters = bound.map((parameter) => ({ ...parameter, next: new Identifier() }));
  const iteration = { parameters, broken: new Identifier() };
  const onCompletion = completion ? compileSelectOrContent(completion, lexical.branch(), 'XTSE3125') : null;
  const content = compileContent(element, lexical.branch({ iteration }), rest);
  return {
    emit(frame) {
      const { broken } = iteration;
      const type = frame.items(select);
      const start = emitInitialValues(iteration, frame.with());
      const loop = emitLoop(frame, { entries: asArray(type), type, until: broken }, (inner) => {
        return js`${emitCurrentValues(iteration, inner)} ${content.emit(inner)}`;
      });
      const afterwards = frame.with({ focus: Focus.ABSENT });
      const end = onCompletion
        ? js`if (!${broken}) { ${emitCurrentValues(iteration, frame)} ${onCompletion.emit(afterwards)} }`
        : NOTHING;
      return js`{ ${start} let ${broken} = false; ${loop} ${end} }`;
    },
  };
}

function isInTailPosition(element: StyleElement): boolean {
  const parent = element.parent!;
  const following = parent.children.slice(parent.children.indexOf(element) + 1);
  const isBranch = ['when', 'otherwise', 'catch'].includes(element.kind);
  if (!isBranch && !following.every((node) => isKind(node, 'fallback') || isKind(node, 'catch'))) {
    return false;
  }
  if (parent.kind === 'iterate') return true;
  return (
    ['if', 'choose', 'when', 'otherwise', 'try', 'catch'].includes(parent.kind) && isInTailPosition(parent)
  );
}

function iterationOf(element: StyleElement, { region }: Lexical): Iteration {
  const { lexical } = element.name;
  if (!element.enclosing('iterate')) {
    element.fail('XTSE0010', `${lexical} can be used only inside xsl:iterate.`);
  }
  if (region.iteration && isInTailPosition(element)) return region.iteration;
  return element.fail('XTSE3120', `${lexical} must be the last thing that the body of xsl:iterate does.`);
}

export function compileNextIteration(element: StyleElement, lexical: Lexical): Instruction {
  const { parameters } = iterationOf(element, lexical);
  const changes = compileOrdinaryWithParams(element, lexical).map((binding) => {
    const { name, element: withParam } = binding;
    const parameter =
      parameters.find((candidate) => candidate.name.fingerprint === name.fingerprint) ??
      withParam.fail('XTSE3130', `xsl:iterate has no parameter named "${name.lexical}".`, 'name');
    return { binding, parameter };
  });
  return {
    emit: (frame) =>
      statements(
        changes.map(({ binding, parameter }) => {
          const { setup, value } = binding.evaluate(frame.with());
          const fitted = parameter.binding.fit(value, frame, 'XTTE0590');
          return js`${setup} ${parameter.next} = ${asSequence(fitted)};`;
        }),
      ),
  };
}

export function compileBreak(element: StyleElement, lexical: Lexical): Instruction {
  const { broken } = iterationOf(element, lexical);
  const content = compileSelectOrContent(element, lexical, 'XTSE3125');
  return { emit: (frame) => js`${content.emit(frame.with())} ${broken} = true;` };
}

/** Makes the generated functions of templates, stylesheet functions, global variables and their kin. */
import { fail } from '../../diagnostics/error.js';
import { Identifier, call, commaList, js, link, type Code } from '../../xpath/compiler/code.js';
import { Focus } from '../../xpath/compiler/scope.js';
import { describeComponent, type Component } from '../packages/component.js';
import type { Context } from '../runtime/context.js';
import { profiled } from '../runtime/profiler.js';
import { tooDeep, traced } from '../runtime/stack.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Compilation } from './compilation.js';
import { Frame, Routine } from './frame.js';

export interface RoutineOptions {
  readonly compilation: Compilation;
  readonly element: StyleElement;
  /** For stack traces and profiles. */
  readonly label: string;
  /** With a focus, the function takes the item, position and size. */
  readonly focus?: Focus;
  /** Whether it takes an output. */
  readonly writes?: boolean;
  readonly parameters?: readonly Code[];
}

/** Links `function (context, [out], [item, position, size], ...parameters)`. */
export function linkRoutine<T extends (context: Context, ...args: never[]) => unknown>(
  { compilation, element, label, focus, writes, parameters = [] }: RoutineOptions,
  emitBody: (frame: Frame) => Code,
): T {
  const routine = new Routine(compilation, element);
  const { transformation, at, subject, places } = routine;
  const context = new Identifier();
  const out = writes ? new Identifier() : js`null`;
  const body = emitBody(new Frame(routine, context, out, focus ?? Focus.ABSENT, false));
  const head = [context, ...(writes ? [out] : []), ...(focus ? [focus.parameters] : []), ...parameters];
  const linked = link<T>(js`function (${commaList(head)}) {
    const ${transformation} = ${context}.environment;
    let ${at} = 0, ${subject} = ${focus?.itemCode ?? null};
    try {
      if (++${transformation}.depth > ${transformation}.depthLimit) ${call(tooDeep, transformation)};
      ${body}
    } catch (error) {
      throw ${call(traced, js`error`, label, js`${places}[${at}]`, subject)};
    } finally {
      ${transformation}.depth--;
    }
  }`);
  return compilation.options.profile ? profiled(linked, label, element) : linked;
}

/** Code is emitted when it first runs: a large stylesheet has thousands of routines, and a page needs few. */
export function onFirstUse<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

export function emitAbstract(component: Component): Code {
  return js`${call(fail, 'XTDE3052', `The ${describeComponent(component)} is abstract, and nothing overrides it.`)};`;
}

/** A label such as `template match="para" mode="toc"`. */
export function labelOf(element: StyleElement): string {
  const attributes = ['name', 'match', 'mode'].filter((name) => element.has(name));
  const described = attributes.map((name) => ` ${name}="${element.token(name)!.replace(/\s+/g, ' ')}"`);
  return (element.parent ? element.name.local : 'template match="/"') + described.join('');
}

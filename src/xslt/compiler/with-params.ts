/** The `xsl:with-param` children of an instruction. */
import { Identifier, commaList, js, statements, type Code } from '../../xpath/compiler/code.js';
import { asSequence } from '../../xpath/compiler/compiled.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Binding, refuseDuplicates } from './bindings.js';
import type { Frame } from './frame.js';
import type { Lexical } from './lexical.js';

export interface PassedParameters {
  /** Statements that evaluate them all. */
  readonly setup: Code;
  /** The variables that hold those that do not tunnel, by fingerprint. */
  readonly values: ReadonlyMap<number, Code>;
  /** The context for what is called, with the tunnel parameters added. */
  readonly context: Code;
}

export function compileWithParams(element: StyleElement, lexical: Lexical): Binding[] {
  const bindings = element.childrenNamed('with-param').map((child) => new Binding(child, lexical));
  lexical.package.compilation.tolerate(() => refuseDuplicates(bindings, 'XTSE0670'));
  return bindings;
}

/** For the instructions that call no template, and so have no tunnel parameters. */
export function compileOrdinaryWithParams(element: StyleElement, lexical: Lexical): Binding[] {
  const bindings = compileWithParams(element, lexical);
  const tunnel = bindings.find((binding) => binding.element.boolean('tunnel'));
  tunnel?.element.fail('XTSE0020', `A parameter of ${element.name.lexical} cannot tunnel.`, 'tunnel');
  return bindings;
}

/** A `ParameterList`. */
export function emitParameterList(values: ReadonlyMap<number, Code>): Code {
  return values.size === 0 ? js`null` : js`[${commaList([...values].flat())}]`;
}

export function emitWithParams(bindings: readonly Binding[], frame: Frame): PassedParameters {
  const values = new Map<number, Code>();
  const tunnel = new Map<number, Code>();
  const setup = bindings.map((binding) => {
    const { setup: prepare, value } = binding.evaluate(frame);
    const name = new Identifier();
    (binding.element.boolean('tunnel') ? tunnel : values).set(binding.name.fingerprint, name);
    return js`${prepare} const ${name} = ${asSequence(value)};`;
  });
  if (tunnel.size === 0) return { setup: statements(setup), values, context: frame.context };
  const context = new Identifier();
  setup.push(js`const ${context} = ${frame.context}.withTunnel(${emitParameterList(tunnel)});`);
  return { setup: statements(setup), values, context };
}

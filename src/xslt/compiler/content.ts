/** The three ways to use a sequence constructor as a value: a sequence, a temporary tree, or a string. */
import { Identifier, NOTHING, js, type Code } from '../../xpath/compiler/code.js';
import { asSequence, one, type Compiled } from '../../xpath/compiler/compiled.js';
import { FragmentCode } from '../../xpath/compiler/fragments.js';
import { SequenceOutput } from '../runtime/outputs/sequence-output.js';
import { TemporaryTreeOutput } from '../runtime/outputs/temporary-tree.js';
import { TextOutput } from '../runtime/outputs/text-output.js';
import { refuseContentWithSelect } from '../syntax/check.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Expression, ValueTemplate } from './expressions.js';
import type { Frame } from './frame.js';
import type { Instruction, Sink } from './instruction.js';
import type { Lexical } from './lexical.js';
import { compileContent } from './sequence-constructor.js';

/** A value that needs statements to run first. */
export interface Prepared<T = Compiled> {
  readonly setup: Code;
  readonly value: T;
}

/** A frame in temporary output state, for the value of a variable, function or key. */
export function temporary(frame: Frame): Frame {
  return frame.with({ out: js`null` });
}

/** Runs content into a list of items. */
export function collect(content: Instruction, frame: Frame, element: StyleElement): Prepared {
  const out = new Identifier();
  const create = js`new ${SequenceOutput}(${frame.transformation}, ${frame.home}, ${element.settings.baseUri})`;
  return {
    setup: js`const ${out} = ${create}; { ${content.emit(frame.with({ out }))} }`,
    value: { code: js`${out}.items`, kind: 'item', shape: 'array' },
  };
}

/** Hands the result of content to a sink, without an output where that is possible. */
export function deliver(content: Instruction, frame: Frame, sink: Sink, element: StyleElement): Code {
  if (content.deliver && (frame.optimize || sink.takeExpression)) return content.deliver(frame, sink);
  const { setup, value } = collect(content, frame, element);
  return js`${setup} ${sink.take(value, frame)}`;
}

export function sequenceOf(content: Instruction, frame: Frame, element: StyleElement): Prepared<Code> {
  const value = new Identifier();
  const sink: Sink = { take: (result) => js`${value} = ${asSequence(result)};` };
  return { setup: js`let ${value}; { ${deliver(content, frame.with(), sink, element)} }`, value };
}

export function temporaryTree(content: Instruction, frame: Frame, element: StyleElement): Prepared {
  const { baseUri } = element.settings;
  if (content.text && frame.optimize) {
    return { setup: NOTHING, value: one('node', new FragmentCode(content.text(frame), baseUri)) };
  }
  const out = new Identifier();
  const create = js`new ${TemporaryTreeOutput}(${frame.transformation}, ${baseUri})`;
  return {
    setup: js`const ${out} = ${create}; { ${content.emit(frame.with({ out }))} }`,
    value: one('node', frame.optimize ? new FragmentCode(js`${out}.fragment`, baseUri) : js`${out}.home`),
  };
}

/** An instruction that stands for a `select` attribute. */
export function selecting(select: Expression): Instruction {
  return {
    emit: (frame) => js`${frame.out}.appendAll(${frame.sequence(select)});`,
    deliver: (frame, sink) => sink.takeExpression?.(select, frame) ?? sink.take(frame.value(select), frame),
  };
}

/** An instruction that computes one value. */
export function computing(prepare: (frame: Frame) => Prepared): Instruction {
  return {
    emit(frame) {
      const { setup, value } = prepare(frame);
      return js`${setup} ${frame.out}.appendAll(${asSequence(value)});`;
    },
    deliver(frame, sink) {
      const { setup, value } = prepare(frame);
      return js`${setup} ${sink.take(value, frame)}`;
    },
  };
}

/** The `select` attribute or else the content. `code` is the error for having both. */
export function compileSelectOrContent(element: StyleElement, lexical: Lexical, code: string): Instruction {
  refuseContentWithSelect(element, code);
  const select = lexical.optionalExpression(element, 'select');
  return select ? selecting(select) : compileContent(element, lexical);
}

/** The string value of a node under construction: XSLT 3.0, section 5.7.2. */
export interface SimpleContent {
  prepare(frame: Frame): Prepared<Code>;
  /** Present if no statements are needed. */
  readonly inline?: (frame: Frame) => Code;
}

export function compileSimpleContent(
  element: StyleElement,
  lexical: Lexical,
  code: string,
  contentSeparator: string,
): SimpleContent {
  lexical.package.compilation.tolerate(() => refuseContentWithSelect(element, code));
  const select = lexical.optionalExpression(element, 'select');
  const separator: ValueTemplate = lexical.valueTemplate(element, 'separator') ?? [
    select ? ' ' : contentSeparator,
  ];
  const inlined = (inline: (frame: Frame) => Code): SimpleContent => ({
    inline,
    prepare: (frame) => ({ setup: NOTHING, value: inline(frame) }),
  });
  if (select && element.kind === 'value-of' && !element.has('separator')) {
    return inlined((frame) => frame.text(select));
  }
  if (select) return inlined((frame) => frame.joined(select, frame.string(separator)));
  const content = compileContent(element, lexical);
  if (content.text && lexical.package.compilation.optimize) return inlined(content.text);
  return { prepare: (frame) => stringOf(content, frame, frame.string(separator)) };
}

function stringOf(content: Instruction, frame: Frame, separator: Code): Prepared<Code> {
  const out = new Identifier();
  const create = js`new ${TextOutput}(${frame.transformation}, ${frame.home}, ${separator})`;
  return {
    setup: js`const ${out} = ${create}; { ${content.emit(frame.with({ out }))} }`,
    value: js`${out}.value`,
  };
}

import type { FunctionDefinition } from '../xpath/functions/definition.js';
import type { Callee } from '../xpath/parser/ast.js';
import type { InstructionCompiler } from './compiler/instruction.js';
import type { Lexical } from './compiler/lexical.js';
import type { Declarer } from './declarations/declarer.js';
import type { StyleElement } from './syntax/style-element.js';

interface Named {
  readonly uri: string;
  readonly local: string;
}

export interface ExtensionInstruction extends Named {
  readonly compile: InstructionCompiler;
}

/** A top-level element. */
export interface ExtensionDeclaration extends Named {
  readonly declare: Declarer;
}

/** A function that needs the variables and functions in scope where it is called. */
export interface LexicalFunction extends Named {
  readonly arity: number;
  calleeAt(lexical: Lexical, element: StyleElement): Callee;
}

/** The one door through which EXSLT, site functions and users' own functions reach a stylesheet. */
export interface Extension {
  readonly functions?: readonly FunctionDefinition[];
  readonly lexicalFunctions?: readonly LexicalFunction[];
  readonly instructions?: readonly ExtensionInstruction[];
  readonly declarations?: readonly ExtensionDeclaration[];
}

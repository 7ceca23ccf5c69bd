import type { Instruction, InstructionCompiler } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { refuseElement } from '../syntax/check.js';
import type { StyleElement } from '../syntax/style-element.js';
import { compileAnalyzeString } from './analyze-string.js';
import { compileApplyTemplates, compileOverridden } from './apply-templates.js';
import { compileAttribute } from './attribute.js';
import { compileCallTemplate } from './call-template.js';
import { compileChoose, compileIf } from './choose.js';
import { compileCopy, compileCopyOf } from './copy.js';
import { compileDocument } from './document.js';
import { compileElement } from './element.js';
import { compileEvaluate } from './evaluate.js';
import { compileFallback } from './fallback.js';
import { compileForEach, compilePerformSort } from './for-each.js';
import { compileForEachGroup } from './for-each-group.js';
import { compileBreak, compileIterate, compileNextIteration } from './iterate.js';
import { compileComment, compileNamespace, compileProcessingInstruction } from './leaf-nodes.js';
import { compileLiteralResultElement } from './literal-result-element.js';
import { compileMap, compileMapEntry } from './map.js';
import { compileMerge } from './merge.js';
import { compileMessage } from './message.js';
import { compileNumber } from './number.js';
import { compileWherePopulated } from './on-empty.js';
import { compileResultDocument } from './result-document.js';
import { compileFork, compileSequence } from './sequence.js';
import { compileSourceDocument } from './source-document.js';
import { compileTextInstruction, compileValueOf } from './text.js';
import { compileTry } from './try.js';

/** These modules import each other, so each compiler must be a function declaration, which is hoisted. */
const COMPILERS: ReadonlyMap<string, InstructionCompiler> = new Map(
  Object.entries({
    'analyze-string': compileAnalyzeString,
    'apply-imports': compileOverridden,
    'apply-templates': compileApplyTemplates,
    assert: compileMessage,
    attribute: compileAttribute,
    break: compileBreak,
    'call-template': compileCallTemplate,
    choose: compileChoose,
    comment: compileComment,
    copy: compileCopy,
    'copy-of': compileCopyOf,
    document: compileDocument,
    element: compileElement,
    evaluate: compileEvaluate,
    'for-each': compileForEach,
    'for-each-group': compileForEachGroup,
    fork: compileFork,
    if: compileIf,
    iterate: compileIterate,
    map: compileMap,
    'map-entry': compileMapEntry,
    merge: compileMerge,
    message: compileMessage,
    namespace: compileNamespace,
    'next-iteration': compileNextIteration,
    'next-match': compileOverridden,
    number: compileNumber,
    'on-empty': compileSequence,
    'on-non-empty': compileSequence,
    'perform-sort': compilePerformSort,
    'processing-instruction': compileProcessingInstruction,
    'result-document': compileResultDocument,
    sequence: compileSequence,
    'source-document': compileSourceDocument,
    text: compileTextInstruction,
    try: compileTry,
    'value-of': compileValueOf,
    'where-populated': compileWherePopulated,
  }),
);

export function isInstruction(kind: string): boolean {
  return COMPILERS.has(kind) || kind === 'variable' || kind === 'fallback';
}

export function compileInstruction(element: StyleElement, lexical: Lexical): Instruction {
  const { kind, name, settings } = element;
  if (kind) {
    const compile = COMPILERS.get(kind);
    if (compile) return compile(element, lexical);
    const mayFallBack =
      element.forwardsCompatible && (element.compatible || element.childrenNamed('fallback').length > 0);
    return mayFallBack ? compileFallback(element, lexical) : refuseElement(element);
  }
  if (!settings.extensionNamespaces.includes(name.uri)) return compileLiteralResultElement(element, lexical);
  const extension = lexical.package.compilation.instructions.get(name.fingerprint);
  return (extension?.compile ?? compileFallback)(element, lexical);
}

import { DiagnosticError } from '../../diagnostics/error.js';
import { Identifier, call, js, type Code } from '../../xpath/compiler/code.js';
import { emitFirstString } from '../../xpath/compiler/coercions.js';
import { compileRegex, type Segment } from '../../xpath/regex/regex.js';
import { stringArgument } from '../../xpath/runtime/arguments.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomicSequenceType } from '../../xpath/types/sequence-type.js';
import { NO_INSTRUCTION, type Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { StyleElement } from '../syntax/style-element.js';

/** The instruction has codes of its own for bad flags and a bad regular expression. */
const CODES: Record<string, string> = { FORX0001: 'XTDE1145', FORX0002: 'XTDE1140' };
const CHILD_ORDER = /^(matching-substring )?(non-matching-substring )?(fallback )*$/;

function segmentsOf(input: string | null, regex: string, flags: string): Segment[] {
  try {
    return compileRegex(regex, flags).segments(input ?? '');
  } catch (error) {
    throw error instanceof DiagnosticError ? error.amend({ code: CODES[error.code] ?? error.code }) : error;
  }
}

export function compileAnalyzeString(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.expression(element, 'select');
  const regex = lexical.valueTemplate(element, 'regex')!;
  const flags = lexical.valueTemplate(element, 'flags') ?? [];
  if (!CHILD_ORDER.test((element.children as StyleElement[]).map(({ kind }) => `${kind} `).join(''))) {
    element.fail('XTSE0010', 'xsl:matching-substring comes once, and then xsl:non-matching-substring.');
  }
  const branches = ['matching-substring', 'non-matching-substring'].map((kind) =>
    element.childrenNamed(kind).at(0),
  );
  if (!branches.some(Boolean)) {
    element.fail(
      'XTSE1130',
      'xsl:analyze-string needs xsl:matching-substring or xsl:non-matching-substring.',
    );
  }
  const [matching, nonMatching] = branches.map((child) =>
    child ? compileContent(child, lexical.branch()) : NO_INSTRUCTION,
  );
  const role = { label: 'the input of xsl:analyze-string', code: 'XPTY0004' };
  return {
    emit(frame) {
      const input = new Identifier();
      const text = element.compatible
        ? frame.evaluate(select, emitFirstString)
        : call(stringArgument, frame.sequence(select), atomicSequenceType(XS.string, '?'), role);
      const loop = {
        entries: frame.at(
          element.placeOf('regex'),
          call(segmentsOf, input, frame.string(regex), frame.string(flags)),
        ),
        type: { kind: 'string', shape: 'one' } as const,
        item: (segment: Code) => js`${segment}.text`,
        context: (segment: Code, outer: Code) => js`${outer}.with({ capturedSubstrings: ${segment}.groups })`,
      };
      const body = emitLoop(frame, loop, (inner) => {
        const isMatch = js`${inner.context}.surroundings.capturedSubstrings !== null`;
        return js`if (${isMatch}) { ${matching.emit(inner)} } else { ${nonMatching.emit(inner)} }`;
      });
      return js`const ${input} = ${text}; ${body}`;
    },
  };
}

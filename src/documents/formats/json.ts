import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { XdmNode } from '../../tree/node.js';
import { DataTreeWriter, type DataType, type Position } from './data-tree.js';

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not a JSON value (strings and keys need double quotes)',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected (no comma may follow the last member)',
  ValueExpected: 'a value is expected (no comma may follow the last item)',
  ColonExpected: 'a ":" is expected after the key',
  CommaExpected: 'a "," is expected before this',
  CloseBraceExpected: 'a "}" is missing',
  CloseBracketExpected: 'a "]" is missing',
  EndOfFileExpected: 'there is more after the end of the value',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'JSON has no comments',
  UnexpectedEndOfString: 'this string is not closed on its line',
  UnexpectedEndOfNumber: 'this number is incomplete',
  InvalidUnicode: 'a "\\u" needs four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape (write a backslash as "\\\\")',
  InvalidCharacter: 'this string holds a control character, which must be escaped',
};

function at(line: number, column: number): Position {
  return { line: line + 1, column: column + 1 };
}

/** Unlike `JSON.parse`, this keeps positions, the order of keys and the digits of numbers. */
export function parseJson(text: string, uri: string): XdmNode {
  const { visit, printParseErrorCode } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const builder = TreeBuilder.forDocument(uri);
  const writer = new DataTreeWriter(builder, uri);
  let nextKey = 'data';
  const takeKey = (): string => {
    const key = nextKey;
    nextKey = 'item';
    return key;
  };
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (_offset, _length, line, column) => writer.open(takeKey(), 'object', at(line, column)),
    onArrayBegin: (_offset, _length, line, column) => writer.open(takeKey(), 'array', at(line, column)),
    onObjectEnd: () => writer.close(),
    onArrayEnd: () => writer.close(),
    onObjectProperty: (key) => void (nextKey = key),
    onLiteralValue: (value: unknown, offset, length, line, column) => {
      if (value === null) return writer.scalar(takeKey(), 'null', '', at(line, column));
      const written = typeof value === 'string' ? value : text.slice(offset, offset + length);
      writer.scalar(takeKey(), typeof value as DataType, written, at(line, column));
    },
    onError: (code, _offset, length, line, column) => {
      const problem = text.trim() === '' ? 'the file is empty' : PROBLEMS[printParseErrorCode(code)];
      fail('malformed-json', `Malformed JSON: ${problem}.`, {
        location: { uri, ...at(line, column), length },
      });
    },
  };
  visit(text, visitor, { disallowComments: true });
  return builder.root;
}

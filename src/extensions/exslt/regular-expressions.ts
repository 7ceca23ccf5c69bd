/** EXSLT's regular expressions have JavaScript's syntax, unlike those of `fn:matches`. */
import { fail } from '../../diagnostics/error.js';
import { FunctionSet } from '../../xpath/functions/definition.js';
import { textElements } from './nodes.js';

export const regexpFunctions = new FunctionSet('http://exslt.org/regular-expressions');

function compile(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, [...'gim'].filter((flag) => flags.includes(flag)).join(''));
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1);
    return fail('FORX0002', `"${pattern}" is not a valid regular expression: ${reason}.`, {
      remedy: 'The regexp: functions take the syntax of JavaScript.',
    });
  }
}

regexpFunctions.define(
  'test(xs:string, xs:string, [xs:string]) as xs:boolean',
  (text: string, pattern: string, flags: string = '') => compile(pattern, flags).test(text),
);
regexpFunctions.define(
  'match(xs:string, xs:string, [xs:string]) as element()*',
  (text: string, pattern: string, flags: string = '') => {
    const parts: readonly (string | undefined)[] = text.match(compile(pattern, flags)) ?? [];
    return textElements(
      'match',
      parts.map((part) => part ?? ''),
    );
  },
  { impure: true },
);
regexpFunctions.define(
  'replace(xs:string, xs:string, xs:string, xs:string) as xs:string',
  (text: string, pattern: string, flags: string, replacement: string) =>
    text.replace(compile(pattern, flags), replacement),
);

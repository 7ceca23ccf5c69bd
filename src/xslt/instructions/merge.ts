/** `xsl:merge`: XSLT 3.0, section 15. */
import { isNCName } from '../../tree/characters.js';
import { Identifier, call, commaList, js, type Code } from '../../xpath/compiler/code.js';
import { asArray, one } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import { stringsArgument } from '../../xpath/runtime/arguments.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomicSequenceType } from '../../xpath/types/sequence-type.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileSortKeys, emitSortKeys } from '../compiler/sort-keys.js';
import { usedAccumulators } from '../declarations/accumulator.js';
import { merge } from '../runtime/merging.js';
import { readSource } from '../runtime/source-documents.js';
import type { StyleElement } from '../syntax/style-element.js';

const ANY_ITEMS = { kind: 'item', shape: 'array' } as const;
const CHILD_ORDER = /^(merge-source )+merge-action (fallback )*$/;

function checkSource(source: StyleElement, first: StyleElement, earlier: readonly StyleElement[]): void {
  const name = source.token('name');
  if (name !== undefined && !isNCName(name)) {
    source.fail('XTSE0020', `"${name}" is not a valid name.`, 'name');
  }
  const namesake = earlier.find((other) => name !== undefined && other.token('name') === name);
  if (namesake) source.conflict('XTSE3190', `There are two merge sources named "${name}".`, namesake);
  if (source.children.length === 0) source.fail('XTSE0010', 'xsl:merge-source needs an xsl:merge-key.');
  if (source.children.length !== first.children.length) {
    source.conflict('XTSE2200', 'All merge sources must have the same number of keys.', first);
  }
  if (source.has('for-each-source') && source.has('for-each-item')) {
    source.fail('XTSE3195', 'for-each-source cannot go with for-each-item.', 'for-each-item');
  }
  const needsSource =
    source.has('use-accumulators') || (source.has('for-each-item') && source.has('streamable'));
  if (needsSource && !source.has('for-each-source')) {
    source.fail('XTSE3195', 'use-accumulators and streamable go only with for-each-source.');
  }
}

/** Emits the items that each give one input sequence, or null if the focus gives the only one. */
function compileAnchors(source: StyleElement, lexical: Lexical): ((frame: Frame) => Code) | null {
  const items = lexical.optionalExpression(source, 'for-each-item');
  if (items) return (frame) => asArray(frame.items(items));
  const uris = lexical.optionalExpression(source, 'for-each-source');
  if (!uris) return null;
  const accumulators = usedAccumulators(source, lexical.package);
  const role = { label: 'for-each-source', code: 'XPTY0004' };
  return (frame) => {
    const uri = new Identifier();
    const strings = call(stringsArgument, frame.sequence(uris), atomicSequenceType(XS.string, '*'), role);
    return js`${strings}.flatMap((${uri}) => ${call(readSource, frame.transformation, uri, uris.site, accumulators)})`;
  };
}

function compileSource(source: StyleElement, lexical: Lexical): (frame: Frame) => Code {
  const emitAnchors = compileAnchors(source, lexical);
  const select = lexical.branch().expression(source, 'select');
  const keys = compileSortKeys(source.childrenNamed('merge-key'), lexical);
  return (frame) => {
    const anchor = new Identifier();
    const focus = emitAnchors ? Focus.singleton(one('item', anchor)) : frame.focus;
    const selected = asArray(frame.with({ focus }).items(select));
    return js`{
      name: ${source.token('name')},
      sequences: ${emitAnchors ? js`${emitAnchors(frame)}.map((${anchor}) => ${selected})` : js`[${selected}]`},
      keys: ${emitSortKeys(keys, { type: ANY_ITEMS }, frame)},
      sortsFirst: ${source.boolean('sort-before-merge') ?? false},
    }`;
  };
}

export function compileMerge(element: StyleElement, lexical: Lexical): Instruction {
  if (!CHILD_ORDER.test((element.children as StyleElement[]).map(({ kind }) => `${kind} `).join(''))) {
    element.fail('XTSE0010', 'xsl:merge holds one or more xsl:merge-source, and then one xsl:merge-action.');
  }
  const elements = element.childrenNamed('merge-source');
  elements.forEach((source, index) => checkSource(source, elements[0], elements.slice(0, index)));
  const sources = elements.map((source) => compileSource(source, lexical));
  const action = compileContent(element.childrenNamed('merge-action')[0], lexical.branch());
  return {
    emit(frame) {
      const loop = {
        entries: call(
          merge,
          frame.context,
          js`[${commaList(sources.map((emitSource) => emitSource(frame)))}]`,
        ),
        type: ANY_ITEMS,
        item: (group: Code) => js`${group}.members[0].item`,
        context: (group: Code, outer: Code) => js`${outer}.with({ mergeGroup: ${group} })`,
      };
      return emitLoop(frame, loop, (inner) => action.emit(inner));
    },
  };
}

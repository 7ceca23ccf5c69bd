/** `xsl:sort` and `xsl:merge-key`. */
import { DiagnosticError } from '../../diagnostics/error.js';
import { Identifier, call, commaList, js, type Code } from '../../xpath/compiler/code.js';
import type { StaticType } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { StaticContext } from '../../xpath/context.js';
import { SORT_ATTRIBUTES, sortEntries, sortOrder, type SortAttributes } from '../runtime/sorting.js';
import type { StyleElement } from '../syntax/style-element.js';
import { compileSelectOrContent, selecting, sequenceOf, temporary } from './content.js';
import { fixedValue, type ValueTemplate } from './expressions.js';
import type { Frame } from './frame.js';
import type { Instruction } from './instruction.js';
import type { Lexical } from './lexical.js';
import type { Loop } from './loops.js';

export interface SortKey {
  readonly element: StyleElement;
  readonly site: StaticContext;
  readonly value: Instruction;
  readonly attributes: readonly (readonly [name: string, value: ValueTemplate])[];
}

function checkFixedAttributes({ element, site, attributes }: SortKey): void {
  const fixed = attributes.filter(([name, value]) => name !== 'collation' && fixedValue(value) !== null);
  try {
    sortOrder(
      Object.fromEntries(fixed.map(([name, value]) => [name, fixedValue(value)])) as SortAttributes,
      site,
    );
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    element.fail('XTSE0020', error.diagnostic.message);
  }
}

export function compileSortKeys(elements: readonly StyleElement[], outer: Lexical): SortKey[] {
  if (elements.length === 0) return [];
  const lexical = outer.branch();
  return elements.map((element, index) => {
    if (index > 0 && element.has('stable')) {
      element.fail('XTSE1017', 'Only the first xsl:sort may have "stable".');
    }
    const value =
      element.has('select') || element.children.length > 0
        ? compileSelectOrContent(element, lexical, element.kind === 'sort' ? 'XTSE1015' : 'XTSE3200')
        : selecting(lexical.expression(element, 'select', '.'));
    const present = SORT_ATTRIBUTES.filter((name) => element.has(name));
    const attributes = present.map((name) => [name, lexical.valueTemplate(element, name)!] as const);
    const key = { element, site: lexical.package.siteOf(element), value, attributes };
    checkFixedAttributes(key);
    return key;
  });
}

type Entries = Pick<Loop, 'item' | 'context'> & { readonly type: StaticType };

/** An unknown collation is an error only if the sort runs. */
function emitOrder({ element, site, attributes }: SortKey, frame: Frame): Code {
  const fixed = attributes.map(([name, template]) => [name, fixedValue(template)]);
  if (fixed.every(([name, value]) => name !== 'collation' && value !== null)) {
    return js`${sortOrder(Object.fromEntries(fixed) as SortAttributes, site)}`;
  }
  const values = attributes.map(([name, template]) => js`${name}: ${frame.string(template)}`);
  return frame.at(element.node, call(sortOrder, js`{ ${commaList(values)} }`, site));
}

/** An array of run-time sort keys. */
export function emitSortKeys(keys: readonly SortKey[], entries: Entries, frame: Frame): Code {
  const emitted = keys.map((key) => {
    const [entry, context] = [new Identifier(), new Identifier()];
    const focus = new Focus(entries.type);
    const outer = js`${frame.context}.withoutRule()`;
    const { setup, value } = sequenceOf(key.value, temporary(frame).with({ focus, context }), key.element);
    return js`{
      order: ${emitOrder(key, frame)},
      valueOf: (${entry}, ${focus.positionCode}, ${focus.sizeCode}) => {
        const ${focus.itemCode} = ${entries.item?.(entry) ?? entry}, ${context} = ${entries.context?.(entry, outer) ?? outer};
        ${setup} return ${value};
      },
    }`;
  });
  return js`[${commaList(emitted)}]`;
}

export function emitSorted(array: Code, keys: readonly SortKey[], entries: Entries, frame: Frame): Code {
  if (keys.length === 0) return array;
  return call(sortEntries, frame.context, array, emitSortKeys(keys, entries, frame));
}

/** `xsl:context-item` and `xsl:global-context-item`. */
import { fail } from '../../diagnostics/error.js';
import { showSequenceType } from '../../xpath/types/display.js';
import { matchesSequenceType } from '../../xpath/types/matching.js';
import type { SequenceType } from '../../xpath/types/sequence-type.js';
import { describeValue } from '../../xpath/values/describe.js';
import type { Item } from '../../xpath/values/items.js';
import type { Package } from '../packages/package.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Declarer } from './declarer.js';

export interface ContextItemRequirement {
  readonly element: StyleElement;
  readonly use: string;
  readonly type: SequenceType | null;
}

export function readRequirement(element: StyleElement, owner: Package): ContextItemRequirement {
  const use = element.token('use') ?? 'optional';
  const type = owner.statics.sequenceType(element);
  if (type && use === 'absent') {
    const code = element.kind === 'context-item' ? 'XTSE3088' : 'XTSE3089';
    element.fail(code, 'A context item that is absent cannot have a type.', 'as');
  }
  if (type && type.occurrence !== '1') element.fail('XTSE0020', 'The type must be that of one item.', 'as');
  return { element, use, type };
}

/** The context item to go on with. */
export function checkContextItem(
  item: Item | null,
  { element, use, type }: ContextItemRequirement,
): Item | null {
  if (use === 'absent') return null;
  if (item === null && use === 'required') {
    const code = element.kind === 'context-item' ? 'XTTE3090' : 'XTDE3086';
    fail(code, 'A context item is required, and there is none.', { location: element.location });
  }
  if (item !== null && type && !matchesSequenceType(item, type)) {
    const message = `The context item must be ${showSequenceType(type)}, not ${describeValue(item)}.`;
    fail('XTTE0590', message, { location: element.location });
  }
  return item;
}

export const declareGlobalContextItem: Declarer = (declarations, owner) => {
  const show = ({ use, type }: ContextItemRequirement): string =>
    `${use} ${type ? showSequenceType(type) : 'item()'}`;
  for (const { element } of declarations) {
    const requirement = readRequirement(element, owner);
    const earlier = owner.globalContextItem;
    if (earlier && (earlier.element.parent === element.parent || show(earlier) !== show(requirement))) {
      element.conflict('XTSE3087', 'The global context item is declared twice.', earlier.element);
    }
    if (owner.depth > 0 && requirement.use === 'required') {
      element.fail('XTTE0590', 'A library package never has a global context item.', 'use');
    }
    owner.globalContextItem = requirement;
  }
};

/** Conditional content construction: XSLT 3.0, section 8.4. */
import { ELEMENT, TEXT, DOCUMENT, XdmNode } from '../../tree/node.js';
import { XdmArray, flatten } from '../../xpath/values/array.js';
import { itemToString } from '../../xpath/values/atomize.js';
import { isAtomic, type Item } from '../../xpath/values/items.js';
import { XdmMap } from '../../xpath/values/map.js';

type Items = readonly Item[];

function isVacuous(item: Item): boolean {
  if (item instanceof XdmArray) return flatten(item).every(isVacuous);
  if (!(item instanceof XdmNode)) return isAtomic(item) && itemToString(item) === '';
  return item.kind === DOCUMENT ? item.firstChild === null : item.kind === TEXT && item.value === '';
}

/** What `xsl:where-populated` keeps. */
export function isPopulated(item: Item): boolean {
  if (item instanceof XdmNode) return item.kind <= ELEMENT ? item.firstChild !== null : item.value !== '';
  if (item instanceof XdmArray) return flatten(item).some(isPopulated);
  if (item instanceof XdmMap) return item.size > 0;
  return !isAtomic(item) || itemToString(item) !== '';
}

/** A function among the parts is an `xsl:on-non-empty`. */
export function conditionalContent(parts: readonly (Items | (() => Items))[], onEmpty?: () => Items): Items {
  const isEmpty = parts.every((part) => typeof part === 'function' || part.every(isVacuous));
  if (isEmpty && onEmpty) return onEmpty();
  return parts.flatMap((part) => {
    if (typeof part !== 'function') return part;
    return isEmpty ? [] : part();
  });
}

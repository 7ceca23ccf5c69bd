/** Values as they are named in messages. */
import { counted } from '../../diagnostics/plural.js';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, NAMESPACE, TEXT, XdmNode } from '../../tree/node.js';
import { XdmArray } from './array.js';
import { isAtomic, isNumeric, itemsOf, typeOf, type Atomic, type Item, type Sequence } from './items.js';
import { XdmMap } from './map.js';
import { atomicToString } from './strings.js';

const LONGEST_TEXT = 40;
const MOST_ITEMS = 3;

/** Text in quotation marks, cut short and with its line breaks shown. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text);
}

function showAtomic(value: Atomic): string {
  const text = atomicToString(value);
  return isNumeric(value) || typeof value === 'boolean' ? text : quote(text);
}

/** A value with its type: `xs:integer 3`, `xs:string "three"`. */
export function describeAtomic(value: Atomic): string {
  return `xs:${typeOf(value).name} ${showAtomic(value)}`;
}

function describeNode(node: XdmNode): string {
  switch (node.kind) {
    case DOCUMENT:
      return 'a document node';
    case ELEMENT:
      return `the element <${node.name.lexical}>`;
    case ATTRIBUTE:
      return `the attribute ${node.name.lexical}=${quote(node.value)}`;
    case TEXT:
      return `the text node ${quote(node.value)}`;
    case COMMENT:
      return `the comment ${quote(node.value)}`;
    case NAMESPACE:
      return `the namespace node for ${quote(node.value)}`;
    default:
      return `the processing instruction <?${node.name.local}?>`;
  }
}

function describeItem(item: Item): string {
  if (isAtomic(item)) return `the ${describeAtomic(item)}`;
  if (item instanceof XdmNode) return describeNode(item);
  if (item instanceof XdmMap) return `a map of ${counted(item.size, 'entry', 'entries')}`;
  if (item instanceof XdmArray) return `an array of ${counted(item.members.length, 'member')}`;
  const arity = item.signature.parameters.length;
  if (item.name === null) return `a function of ${counted(arity, 'argument')}`;
  return `the function ${item.name.prefix ? item.name.lexical : item.name.expanded}#${arity}`;
}

function showBriefly(item: Item): string {
  if (isAtomic(item)) return showAtomic(item);
  return item instanceof XdmNode && item.kind === ELEMENT ? `<${item.name.lexical}>` : describeItem(item);
}

/** A short noun phrase for an error message. */
export function describeValue(value: Sequence): string {
  const items = itemsOf(value);
  if (items.length === 0) return 'an empty sequence';
  if (items.length === 1) return describeItem(items[0]);
  const shown = items.slice(0, MOST_ITEMS).map(showBriefly).join(', ');
  return `${items.length} items (${shown}${items.length > MOST_ITEMS ? ', …' : ''})`;
}

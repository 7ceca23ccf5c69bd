import { ATTRIBUTE, DOCUMENT, ELEMENT, PROCESSING_INSTRUCTION } from '../../tree/node.js';
import type { ItemType, NodeTest, SequenceType } from './sequence-type.js';

/** By node kind. */
const KIND_TESTS = [
  'node',
  'document-node',
  'element',
  'attribute',
  'text',
  'comment',
  'processing-instruction',
  'namespace-node',
];

function showName({ uri, local }: NodeTest): string {
  if (local === undefined) return uri === undefined ? '*' : `Q{${uri}}*`;
  if (uri === undefined) return `*:${local}`;
  return uri === '' ? local : `Q{${uri}}${local}`;
}

function showNodeTest(test: NodeTest): string {
  let inside = '';
  if (test.kind === DOCUMENT && test.documentElement) {
    inside = showNodeTest(test.documentElement);
  } else if (test.kind === PROCESSING_INSTRUCTION) {
    inside = test.local ?? '';
  } else if (test.kind === ELEMENT || test.kind === ATTRIBUTE) {
    inside = showName(test) + (test.annotation ? `, xs:${test.annotation}` : '');
  }
  return `${KIND_TESTS[test.kind ?? 0]}(${inside === '*' ? '' : inside})`;
}

function showItemType(type: ItemType): string {
  switch (type.is) {
    case 'item':
      return 'item()';
    case 'atomic':
      return `xs:${type.type.name}`;
    case 'node':
      return showNodeTest(type);
    case 'array':
      return `array(${type.member ? showSequenceType(type.member) : '*'})`;
    case 'map':
      return type.key && type.value ? `map(xs:${type.key.name}, ${showSequenceType(type.value)})` : 'map(*)';
    case 'function': {
      if (!type.signature) return 'function(*)';
      const { parameters, result } = type.signature;
      return `function(${parameters.map(showSequenceType).join(', ')}) as ${showSequenceType(result)}`;
    }
  }
}

/** A type in XPath's own syntax. */
export function showSequenceType({ item, occurrence }: SequenceType): string {
  if (occurrence === '0') return 'empty-sequence()';
  const shown = showItemType(item);
  if (occurrence === '1') return shown;
  return item.is === 'function' && item.signature ? `(${shown})${occurrence}` : shown + occurrence;
}

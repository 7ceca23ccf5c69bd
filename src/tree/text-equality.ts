/** Compares string values without making them. Those of large elements nearly always differ at their start. */
import { ELEMENT, TEXT, nextWithin, type XdmNode } from './node.js';

function nextText(from: XdmNode, top: XdmNode): XdmNode | null {
  let node = nextWithin(from, top);
  while (node !== null && node.kind !== TEXT) node = nextWithin(node, top);
  return node;
}

export function hasStringValue(node: XdmNode, text: string): boolean {
  if (node.kind > ELEMENT) return node.value === text;
  const { firstChild } = node;
  if (firstChild === null) return text === '';
  if (firstChild === node.lastChild && firstChild.kind === TEXT) return firstChild.value === text;
  let offset = 0;
  for (let part = nextText(node, node); part !== null; part = nextText(part, node)) {
    if (!text.startsWith(part.value, offset)) return false;
    offset += part.value.length;
  }
  return offset === text.length;
}

export function sameStringValue(a: XdmNode, b: XdmNode): boolean {
  if (a === b) return true;
  if (a.kind > ELEMENT) return hasStringValue(b, a.value);
  if (b.kind > ELEMENT) return hasStringValue(a, b.value);
  let [left, right] = [nextText(a, a), nextText(b, b)];
  let [leftRest, rightRest] = [left?.value ?? '', right?.value ?? ''];
  while (left !== null && right !== null) {
    const length = Math.min(leftRest.length, rightRest.length);
    if (leftRest.slice(0, length) !== rightRest.slice(0, length)) return false;
    leftRest = leftRest.slice(length);
    rightRest = rightRest.slice(length);
    if (leftRest === '') leftRest = (left = nextText(left, a))?.value ?? '';
    if (rightRest === '') rightRest = (right = nextText(right, b))?.value ?? '';
  }
  return left === right;
}

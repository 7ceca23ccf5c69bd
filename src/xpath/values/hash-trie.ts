/** A persistent table: an update shares all but one path with the table that it came from. */
export type HashTrie<V> = Leaf<V> | readonly HashTrie<V>[] | undefined;

export type TrieKey = string | number;

interface Leaf<V> {
  readonly hash: number;
  readonly key: TrieKey;
  readonly value: V;
  /** Another key with the same hash. */
  readonly next: Leaf<V> | undefined;
}

const BITS = 4;
const MASK = (1 << BITS) - 1;

function isBranch<V>(trie: HashTrie<V>): trie is readonly HashTrie<V>[] {
  return Array.isArray(trie);
}

/** FNV-1a, with the high bits folded into the low ones that the first levels use. */
function hashOf(key: TrieKey): number {
  if (typeof key === 'number' && (key | 0) === key) return key | 0;
  const text = String(key);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

export function trieGet<V>(trie: HashTrie<V>, key: TrieKey): V | undefined {
  let node = trie;
  for (let bits = hashOf(key); isBranch(node); bits >>>= BITS) node = node[bits & MASK];
  while (node !== undefined && node.key !== key) node = node.next;
  return node?.value;
}

function chainWithout<V>(leaf: Leaf<V> | undefined, key: TrieKey): Leaf<V> | undefined {
  if (leaf === undefined) return undefined;
  return leaf.key === key ? leaf.next : { ...leaf, next: chainWithout(leaf.next, key) };
}

function insert<V>(trie: HashTrie<V>, leaf: Leaf<V>, shift: number): HashTrie<V> {
  if (trie === undefined) return leaf;
  let branch: HashTrie<V>[];
  if (isBranch(trie)) {
    branch = trie.slice();
  } else if (trie.hash === leaf.hash) {
    return { ...leaf, next: chainWithout(trie, leaf.key) };
  } else {
    branch = new Array<HashTrie<V>>(MASK + 1).fill(undefined);
    branch[(trie.hash >>> shift) & MASK] = trie;
  }
  const slot = (leaf.hash >>> shift) & MASK;
  branch[slot] = insert(branch[slot], leaf, shift + BITS);
  return branch;
}

export function trieSet<V>(trie: HashTrie<V>, key: TrieKey, value: V): HashTrie<V> {
  return insert(trie, { hash: hashOf(key), key, value, next: undefined }, 0);
}

export function forEachInTrie<V>(trie: HashTrie<V>, visit: (key: TrieKey, value: V) => void): void {
  if (isBranch(trie)) {
    for (const child of trie) forEachInTrie(child, visit);
  } else {
    for (let leaf = trie; leaf !== undefined; leaf = leaf.next) visit(leaf.key, leaf.value);
  }
}

/** `xsl:character-map`: XSLT 3.0, section 26.1. */
import type { StyleElement } from '../syntax/style-element.js';
import { Contest, type Declarer } from './declarer.js';

export type CharacterMap = ReadonlyMap<string, string>;

/** The maps that an element's `use-character-maps` names, later ones winning. */
export function usedCharacterMaps(
  element: StyleElement,
  find: (name: string) => CharacterMap | undefined,
): CharacterMap {
  const attribute = 'use-character-maps';
  const entries = element.tokens(attribute).flatMap((token) => {
    const map = find(element.resolveName(token, attribute).expanded);
    return map
      ? [...map]
      : element.fail('XTSE1590', `There is no character map named "${token}".`, attribute);
  });
  return new Map(entries);
}

function ownMappings(element: StyleElement): [string, string][] {
  return element.childrenNamed('output-character').map((child) => {
    const character = child.attribute('character')!;
    if ([...character].length !== 1) child.fail('XTSE0020', 'character must be one character.', 'character');
    return [character, child.attribute('string')!];
  });
}

export const declareCharacterMaps: Declarer = (declarations, owner) => {
  const describe = (name: string): string => `The character map "${name}" is declared twice.`;
  const contest = new Contest<StyleElement>(owner, { code: 'XTSE1580', describe });
  for (const declaration of declarations) {
    contest.claim(declaration.element.declaredName().expanded, declaration, declaration.element);
  }
  const elements = contest.winners();
  const started = new Set<string>();
  const resolve = (name: string): CharacterMap | undefined => {
    const element = elements.get(name);
    if (element && !owner.characterMaps.has(name)) {
      if (started.has(name)) element.fail('XTSE1600', `The character map "${name}" uses itself.`);
      started.add(name);
      const mappings = [...usedCharacterMaps(element, resolve), ...ownMappings(element)];
      owner.characterMaps.set(name, new Map(mappings));
    }
    return owner.characterMaps.get(name);
  };
  for (const name of elements.keys()) resolve(name);
};

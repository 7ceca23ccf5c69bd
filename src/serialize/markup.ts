import type { QName } from '../tree/qname.js';
import { htmlTraits } from './html-vocabulary.js';

/** All that serializers need of a name, worked out once. */
export interface Markup {
  readonly name: QName;
  readonly lowerCase: string;
  /** `<name` */
  readonly startTag: string;
  /** `</name>` */
  readonly endTag: string;
  /** ` name="` */
  readonly attributeStart: string;
  /** The traits of the local name in HTML, whatever its namespace. */
  readonly traits: number;
}

/** Pure cache, by fingerprint. It holds the spelling of each name that was last used. */
const known: (Markup | null)[] = [];

export function markupOf(name: QName): Markup {
  const markup = name.fingerprint < known.length ? known[name.fingerprint] : null;
  return markup !== null && markup.name === name ? markup : remember(name);
}

function remember(name: QName): Markup {
  // Growing by steps keeps the array dense, and so fast.
  while (known.length <= name.fingerprint) known.push(null);
  const lowerCase = name.local.toLowerCase();
  return (known[name.fingerprint] = {
    name,
    lowerCase,
    startTag: `<${name.lexical}`,
    endTag: `</${name.lexical}>`,
    attributeStart: ` ${name.lexical}="`,
    traits: known[name.fingerprint]?.traits ?? htmlTraits(lowerCase),
  });
}

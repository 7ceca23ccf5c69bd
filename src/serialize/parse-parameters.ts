import { fail } from '../diagnostics/error.js';
import { splitQName, splitTokens, trimSpace } from '../tree/characters.js';
import type { Namespaces } from '../tree/namespaces.js';
import { parseExpandedName, qname } from '../tree/qname.js';
import type { SerializationParameters } from './parameters.js';

const BOOLEANS = {
  'allow-duplicate-names': 'allowDuplicateNames',
  'build-tree': 'buildTree',
  'byte-order-mark': 'byteOrderMark',
  'escape-uri-attributes': 'escapeUriAttributes',
  'include-content-type': 'includeContentType',
  indent: 'indent',
  'omit-xml-declaration': 'omitXmlDeclaration',
  'undeclare-prefixes': 'undeclarePrefixes',
} as const;

const NODE_METHODS = ['xml', 'html', 'xhtml', 'text'] as const;
const METHODS = [...NODE_METHODS, 'json', 'adaptive'] as const;

/**
 * The standard parameters that `setParameter` reads. It also takes `indent-spaces`, for Saxon's attribute.
 * `use-character-maps` and `parameter-document` are not here, because only the host can resolve them.
 */
export const PARAMETER_NAMES: readonly string[] = [
  ...Object.keys(BOOLEANS),
  'cdata-section-elements',
  'doctype-public',
  'doctype-system',
  'encoding',
  'html-version',
  'item-separator',
  'json-node-output-method',
  'media-type',
  'method',
  'normalization-form',
  'standalone',
  'suppress-indentation',
  'version',
];

/** The lexical value of one parameter, and the ways to read it. */
class LexicalValue {
  readonly token: string;

  constructor(
    private readonly name: string,
    private readonly value: string,
  ) {
    this.token = trimSpace(value);
  }

  refuse(expected: string): never {
    return fail('SEPM0016', `${this.name}="${this.value}" is not valid: it must be ${expected}`);
  }

  boolean(expected = 'yes or no'): boolean {
    if (['yes', 'true', '1'].includes(this.token)) return true;
    return ['no', 'false', '0'].includes(this.token) ? false : this.refuse(expected);
  }

  matching(pattern: RegExp, expected: string): string {
    return pattern.test(this.token) ? this.token : this.refuse(expected);
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    const local = this.token.replace(/^Q\{\}/, '');
    return choices.find((choice) => choice === local) ?? this.refuse(`one of ${choices.join(', ')}`);
  }

  /** Unprefixed names are in the default namespace. */
  elementNames(namespaces: Namespaces): string[] {
    return splitTokens(this.value).map((token) => {
      if (/^Q\{[^{}]*\}[^:{}]+$/.test(token)) return parseExpandedName(token).expanded;
      const [prefix, local] = splitQName(token) ?? this.refuse('a list of element names');
      const uri = namespaces.uriFor(prefix) ?? this.refuse(`in the scope of a declaration of "${prefix}"`);
      return qname(local, uri).expanded;
    });
  }
}

/** Sets a parameter from the text of an attribute. A list of names is added to the one already there. */
export function setParameter(
  parameters: SerializationParameters,
  name: string,
  value: string,
  namespaces: Namespaces,
): void {
  const lexical = new LexicalValue(name, value);
  if (Object.hasOwn(BOOLEANS, name)) {
    parameters[BOOLEANS[name as keyof typeof BOOLEANS]] = lexical.boolean();
    return;
  }
  switch (name) {
    case 'cdata-section-elements':
    case 'suppress-indentation': {
      const key = name === 'suppress-indentation' ? 'suppressIndentation' : 'cdataSectionElements';
      parameters[key] = [...(parameters[key] ?? []), ...lexical.elementNames(namespaces)];
      break;
    }
    case 'doctype-public':
      lexical.matching(/^[-\w \r\n'()+,./:=?;!*#@$%]*$/, 'a public identifier, in plain ASCII without "');
      parameters.doctypePublic = value;
      break;
    case 'doctype-system':
      if (value.includes('"') && value.includes("'")) lexical.refuse('free of one kind of quotation mark');
      parameters.doctypeSystem = value;
      break;
    case 'encoding':
      parameters.encoding = lexical.matching(/^[!-~]*$/, 'the name of an encoding, such as UTF-8');
      break;
    case 'html-version':
      parameters.htmlVersion = Number(lexical.matching(/^[+-]?(\d+\.?\d*|\.\d+)$/, 'a number, such as 5'));
      break;
    case 'indent-spaces':
      parameters.indentSpaces = Number(lexical.matching(/^\+?\d{1,3}$/, 'a whole number below 1000'));
      break;
    case 'item-separator':
      parameters.itemSeparator = value === '#absent' ? undefined : value;
      break;
    case 'json-node-output-method':
      parameters.jsonNodeOutputMethod = lexical.oneOf(NODE_METHODS);
      break;
    case 'media-type':
      parameters.mediaType = lexical.token;
      break;
    case 'method':
      parameters.method = lexical.oneOf(METHODS);
      break;
    case 'normalization-form':
      parameters.normalizationForm = lexical.matching(/^[\w.:-]+$/, 'a name, such as NFC or none');
      break;
    case 'standalone':
      if (lexical.token === 'omit') parameters.standalone = 'omit';
      else parameters.standalone = lexical.boolean('yes, no or omit') ? 'yes' : 'no';
      break;
    case 'version':
      parameters.version = lexical.token;
      break;
    default:
      fail('SEPM0017', `There is no serialization parameter named "${name}"`);
  }
}

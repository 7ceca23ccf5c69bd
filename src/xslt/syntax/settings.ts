/** The standard attributes of XSLT 3.0, section 3.4, which hold for an element and all inside it. */
import { attributeValue, baseUriOf } from '../../tree/accessors.js';
import { splitTokens, trimSpace } from '../../tree/characters.js';
import { XML_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import type { QName } from '../../tree/qname.js';
import { CODEPOINT_COLLATION_URI, findCollation } from '../../xpath/values/collation.js';
import { isDecimal, isReservedNamespace, readBoolean } from './names.js';
import type { StyleElement } from './style-element.js';

export interface Settings {
  readonly version: number;
  readonly baseUri: string | null;
  readonly xpathDefaultNamespace: string;
  readonly defaultCollation: string;
  /** Null is the unnamed mode. */
  readonly defaultMode: QName | null;
  readonly expandText: boolean;
  readonly preserveSpace: boolean;
  readonly excludedNamespaces: readonly string[];
  readonly extensionNamespaces: readonly string[];
}

export const STANDARD_ATTRIBUTES: ReadonlySet<string> = new Set([
  'default-collation',
  'default-mode',
  'default-validation',
  'exclude-result-prefixes',
  'expand-text',
  'extension-element-prefixes',
  'use-when',
  'version',
  'xpath-default-namespace',
]);

export function initialSettings(baseUri: string | null): Settings {
  return {
    version: 3,
    baseUri,
    xpathDefaultNamespace: '',
    defaultCollation: CODEPOINT_COLLATION_URI,
    defaultMode: null,
    expandText: false,
    preserveSpace: false,
    excludedNamespaces: [XSLT_NS],
    extensionNamespaces: [],
  };
}

function namespacesListed(element: StyleElement, attribute: string, value: string): string[] {
  const { namespaces } = element.node;
  const excluding = attribute === 'exclude-result-prefixes';
  const tokens = splitTokens(value);
  if (excluding && tokens.length === 1 && tokens[0] === '#all') return [...namespaces.bindings.values()];
  return tokens.map((token) => {
    if (token === '#all') element.fail('XTSE0020', '#all cannot be listed with other prefixes.', attribute);
    const uri = namespaces.uriFor(token === '#default' ? '' : token);
    if (!uri && token === '#default') {
      element.fail(excluding ? 'XTSE0809' : 'XTSE1430', 'There is no default namespace here.', attribute);
    }
    if (!uri) {
      const remedy = `Add xmlns:${token}="…", or take the prefix off the list.`;
      element.fail(
        excluding ? 'XTSE0808' : 'XTSE1430',
        `The prefix "${token}" is not declared.`,
        attribute,
        remedy,
      );
    }
    if (!excluding && isReservedNamespace(uri)) {
      element.fail('XTSE0085', `The reserved namespace ${uri} cannot hold extensions.`, attribute);
    }
    return uri;
  });
}

function readSetting(element: StyleElement, name: string, value: string, outer: Settings): Partial<Settings> {
  const token = trimSpace(value);
  switch (name) {
    case 'version':
      if (element.kind === 'output') return {};
      if (!isDecimal(token)) element.fail('XTSE0110', `The version "${value}" is not a number.`, name);
      return { version: Number(token) };
    case 'xpath-default-namespace':
      return { xpathDefaultNamespace: token };
    case 'default-mode':
      return { defaultMode: token === '#unnamed' ? null : element.resolveName(token, name) };
    case 'expand-text':
      return {
        expandText: readBoolean(token) ?? element.fail('XTSE0020', 'expand-text must be yes or no.', name),
      };
    case 'default-collation': {
      const known = splitTokens(value).map((uri) => findCollation(uri, outer.baseUri));
      const collation = known.find((candidate) => candidate !== undefined);
      if (!collation) element.fail('XTSE0125', `None of the collations "${value}" is supported.`, name);
      return { defaultCollation: collation.uri };
    }
    case 'default-validation':
      if (token === 'strip' || token === 'preserve') return {};
      if (token === 'strict') element.fail('XTSE1660', 'There is no schema support to validate with.', name);
      return element.fail('XTSE0020', 'default-validation must be strip or preserve.', name);
    case 'exclude-result-prefixes':
      return { excludedNamespaces: [...outer.excludedNamespaces, ...namespacesListed(element, name, value)] };
    case 'extension-element-prefixes':
      return {
        extensionNamespaces: [...outer.extensionNamespaces, ...namespacesListed(element, name, value)],
      };
    default:
      return {};
  }
}

/** Applies one standard attribute, if the element has it. */
export function applySetting(element: StyleElement, name: string): void {
  const value = element.standardAttribute(name);
  if (value === undefined) return;
  element.settings = { ...element.settings, ...readSetting(element, name, value, element.settings) };
}

/** Applies `xml:space`, and whatever changes the base URI. */
export function applyXmlSettings(element: StyleElement): void {
  const { node } = element;
  const space = attributeValue(node, 'space', XML_NS);
  if (space !== undefined) {
    element.settings = { ...element.settings, preserveSpace: trimSpace(space) === 'preserve' };
  }
  if (attributeValue(node, 'base', XML_NS) !== undefined || node.tree.annotations?.entityUris.has(node)) {
    element.settings = { ...element.settings, baseUri: baseUriOf(node) };
  }
}

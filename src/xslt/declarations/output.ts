/** `xsl:output`: XSLT 3.0, section 26. */
import { DiagnosticError } from '../../diagnostics/error.js';
import type { DocumentLoader } from '../../documents/loader.js';
import { ResourceError } from '../../resources/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { PARAMETER_NAMES, setParameter } from '../../serialize/parse-parameters.js';
import { attributeNode } from '../../tree/accessors.js';
import { SAXON6_NS, SAXON_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import { parametersFromElement } from '../../xpath/serialization/element-parameters.js';
import type { Package } from '../packages/package.js';
import { outermostElement, type Declaration } from '../syntax/modules.js';
import type { StyleElement } from '../syntax/style-element.js';
import { usedCharacterMaps } from './character-map.js';
import { Contest, groupByName, type Declarer } from './declarer.js';

/** Declarations add to these, and so cannot disagree on them. */
const LISTS = ['cdata-section-elements', 'suppress-indentation'];

/** A document that cannot be found is ignored, as the specification says. */
export function readParameterDocument(
  href: string,
  base: string | null,
  loader: DocumentLoader,
): SerializationParameters {
  try {
    return parametersFromElement(outermostElement(loader.load(loader.resolve(href, base))));
  } catch (error) {
    if (error instanceof ResourceError && error.isMissing) return {};
    throw error;
  }
}

export function indentSpacesOn({ node }: StyleElement): XdmNode | null {
  return attributeNode(node, 'indent-spaces', SAXON_NS) ?? attributeNode(node, 'indent-spaces', SAXON6_NS);
}

function parametersOn(element: StyleElement): [name: string, value: string][] {
  const standard = PARAMETER_NAMES.filter((name) => element.has(name));
  const pairs = standard.map((name): [string, string] => [name, element.attribute(name)!]);
  const spaces = indentSpacesOn(element);
  return spaces ? [...pairs, ['indent-spaces', spaces.value]] : pairs;
}

/** Sets a parameter whose value is written in the stylesheet. */
export function setFixedParameter(
  parameters: SerializationParameters,
  name: string,
  value: string,
  element: StyleElement,
): void {
  try {
    setParameter(parameters, name, value, element.node.namespaces);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    if (element.forwardsCompatible) return;
    const code = name === 'method' && element.kind === 'output' ? 'XTSE1570' : 'XTSE0020';
    element.fail(code, `${error.diagnostic.message}.`, name);
  }
}

function outputDefinition(group: readonly Declaration[], owner: Package): SerializationParameters {
  const describe = (name: string): string => `Two xsl:output declarations disagree on ${name}.`;
  const contest = new Contest<string>(owner, { code: 'XTSE1560', describe, recoverable: true });
  const parameters: SerializationParameters = {};
  for (const declaration of group) {
    const { element } = declaration;
    for (const [name, value] of parametersOn(element)) {
      setFixedParameter(parameters, name, value, element);
      if (LISTS.includes(name)) continue;
      // Values are compared once they are parsed, since "yes" agrees with "true".
      const parsed: SerializationParameters = {};
      setFixedParameter(parsed, name, value, element);
      contest.claim(name, declaration, JSON.stringify(parsed));
    }
    const maps = usedCharacterMaps(element, (name) => owner.characterMaps.get(name));
    if (maps.size > 0) {
      parameters.useCharacterMaps = new Map([...(parameters.useCharacterMaps ?? []), ...maps]);
    }
    const href = element.token('parameter-document');
    const { loader } = owner.compilation.options;
    if (href !== undefined) {
      Object.assign(parameters, readParameterDocument(href, element.settings.baseUri, loader));
    }
  }
  contest.reportConflicts();
  return parameters;
}

export const declareOutputs: Declarer = (declarations, owner) => {
  for (const [name, group] of groupByName(declarations)) {
    owner.outputDefinitions.set(name, outputDefinition(group, owner));
  }
  if (owner.compilation.xslt10) {
    for (const parameters of owner.outputDefinitions.values()) parameters.xslt10 = true;
  }
};

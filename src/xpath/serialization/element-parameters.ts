/** Serialization parameters given as an element (Serialization 3.1, section 3.1). */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { PARAMETER_NAMES, setParameter } from '../../serialize/parse-parameters.js';
import { attributesOf, attributeValue, childElements, childrenOf, locationOf } from '../../tree/accessors.js';
import { isWhitespace } from '../../tree/characters.js';
import { ELEMENT, TEXT, type XdmNode } from '../../tree/node.js';
import { describeValue, quote } from '../values/describe.js';

const OUTPUT_NS = 'http://www.w3.org/2010/xslt-xquery-serialization';

function invalid(element: XdmNode, problem: string, code = 'SEPM0017'): never {
  const message = `In the serialization parameters, <${element.name.lexical}> ${problem}.`;
  throw new DiagnosticError(code, message).locate(locationOf(element));
}

/** The values of an element's attributes, which must be just these. */
function requireAttributes(element: XdmNode, ...names: string[]): string[] {
  for (const { name } of attributesOf(element)) {
    const isOurs = name.uri === '' || name.uri === OUTPUT_NS;
    if (isOurs && !names.includes(name.expanded)) {
      invalid(element, `cannot have the attribute ${name.lexical}`);
    }
  }
  const text = childrenOf(element).find((child) => child.kind === TEXT && !isWhitespace(child.value));
  if (text) invalid(element, `cannot hold the text ${quote(text.value)}`);
  return names.map(
    (name) => attributeValue(element, name) ?? invalid(element, `needs the attribute ${name}`),
  );
}

function readCharacterMap(parent: XdmNode): Map<string, string> {
  requireAttributes(parent);
  const map = new Map<string, string>();
  for (const element of childElements(parent)) {
    if (element.name.expanded !== `Q{${OUTPUT_NS}}character-map`) invalid(element, 'is not a character-map');
    const [character, replacement] = requireAttributes(element, 'character', 'map-string');
    if ([...character].length !== 1) invalid(element, `maps ${quote(character)}, which is not one character`);
    if (map.has(character)) invalid(element, `maps ${quote(character)} a second time`, 'SEPM0018');
    map.set(character, replacement);
  }
  return map;
}

function readParameter(parameters: SerializationParameters, element: XdmNode): void {
  const { uri, local } = element.name;
  if (uri !== OUTPUT_NS) {
    if (uri === '') invalid(element, `must be in the namespace ${OUTPUT_NS}`);
  } else if (local === 'use-character-maps') {
    parameters.useCharacterMaps = readCharacterMap(element);
  } else {
    if (!PARAMETER_NAMES.includes(local)) invalid(element, 'is not a known parameter');
    const [value] = requireAttributes(element, 'value');
    try {
      setParameter(parameters, local, value, element.namespaces);
    } catch (error) {
      if (error instanceof DiagnosticError) error.amend({ code: 'SEPM0017' }).locate(locationOf(element));
      throw error;
    }
  }
}

/** Reads `output:serialization-parameters`. The result has only the parameters that are given. */
export function parametersFromElement(root: XdmNode): SerializationParameters {
  if (root.kind !== ELEMENT || root.name.expanded !== `Q{${OUTPUT_NS}}serialization-parameters`) {
    fail('XPTY0004', `Serialization parameters cannot be read from ${describeValue(root)}.`, {
      remedy: `Use an element named serialization-parameters, in the namespace ${OUTPUT_NS}.`,
    });
  }
  requireAttributes(root);
  const parameters: SerializationParameters = {};
  const seen = new Set<number>();
  for (const element of childElements(root)) {
    if (seen.has(element.nameCode)) invalid(element, 'is given twice', 'SEPM0019');
    seen.add(element.nameCode);
    readParameter(parameters, element);
  }
  return parameters;
}

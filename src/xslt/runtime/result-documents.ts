/** What `xsl:result-document` does: XSLT 3.0, section 25.1. */
import { fail, withCode } from '../../diagnostics/error.js';
import { describeUri } from '../../resources/uris.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { setParameter } from '../../serialize/parse-parameters.js';
import { trimSpace } from '../../tree/characters.js';
import type { CharacterMap } from '../declarations/character-map.js';
import { readParameterDocument } from '../declarations/output.js';
import type { Package } from '../packages/package.js';
import { requireEQName } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Context } from './context.js';
import type { Output } from './outputs/output.js';

/** Names of parameters, with the effective values of their attributes. */
export type OutputAttributes = readonly (readonly [name: string, value: string])[];

export function withAttributes(
  base: SerializationParameters,
  attributes: OutputAttributes,
  { node }: StyleElement,
): SerializationParameters {
  const parameters = { ...base };
  for (const [name, value] of attributes) {
    withCode('XTDE0030', () => setParameter(parameters, name, value, node.namespaces));
  }
  return parameters;
}

export interface ResultDocumentSite {
  readonly element: StyleElement;
  readonly owner: Package;
  readonly characterMap: CharacterMap;
}

interface ResultDocumentValues {
  readonly href?: string;
  readonly format?: string;
  readonly parameterDocument?: string;
  readonly attributes: OutputAttributes;
}

function parametersFor(
  { environment }: Context,
  { element, owner, characterMap }: ResultDocumentSite,
  { format, parameterDocument, attributes }: ResultDocumentValues,
): SerializationParameters {
  const name =
    format === undefined ? '' : requireEQName(format, element.node.namespaces, 'XTDE1460').expanded;
  const definition =
    owner.outputDefinitions.get(name) ?? fail('XTDE1460', `There is no xsl:output named "${format}".`);
  const parameters = withAttributes(definition, attributes, element);
  if (characterMap.size > 0) {
    parameters.useCharacterMaps = new Map([...(parameters.useCharacterMaps ?? []), ...characterMap]);
  }
  if (parameterDocument === undefined) return parameters;
  return {
    ...parameters,
    ...readParameterDocument(parameterDocument, element.settings.baseUri, environment.loader),
  };
}

export function writeResultDocument(
  context: Context,
  out: Output,
  site: ResultDocumentSite,
  values: ResultDocumentValues,
  content: (context: Context, out: Output) => void,
): void {
  if (out.isTemporary) {
    fail(
      'XTDE1480',
      'xsl:result-document cannot run while the value of a variable or function is computed.',
      {
        remedy: 'Move it, or the call that leads to it, out of the variable or function.',
      },
    );
  }
  const { environment } = context;
  const { results, options } = environment;
  const uri = results.resolve(trimSpace(values.href ?? ''), options.baseOutputUri ?? null);
  if (uri !== null && uri !== options.baseOutputUri && environment.hasRead(uri)) {
    fail('XTDE1500', `This would overwrite ${describeUri(uri)}, which the transformation has read.`, {
      remedy: 'Write the result to another place.',
    });
  }
  const request = { uri, parameters: parametersFor(context, site, values), origin: site.element.location };
  results.write(request, (inner) => content(context.with({ outputUri: uri }), inner));
}

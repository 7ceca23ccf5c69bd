import { attributeValue } from '../../../src/tree/accessors.js';
import type { XdmNode } from '../../../src/tree/node.js';

/** For each kind of dependency, the values that hold for this processor. `true` stands for all. */
export type Claims = Readonly<Record<string, true | RegExp | false>>;

export const XSLT_CLAIMS: Claims = {
  spec: /XSLT\d0\+|XSLT30/,
  feature:
    /^(serialization|higher_order_functions|dynamic_evaluation|backwards_compatibility|XPath_3\.1|namespace_axis|dtd|disabling_output_escaping|XSD_1\.1|XML_1\.1|HTML4|HTML5|built_in_derived_types|streaming-fallback|xsl-stylesheet-processing-instruction)$/,
  additional_normalization_form: true,
  combinations_for_numbering: true,
  default_calendar_in_date_formatting_functions: /^AD$/,
  default_html_version: /^5$/,
  default_language_for_numbering: /^en$/,
  default_output_encoding: /^UTF-8$/,
  detect_accumulator_cycles: true,
  enable_assertions: true,
  ignore_doc_failure: false,
  languages_for_numbering: /^(en|de|fr|it)$/,
  maximum_number_of_decimal_digits: true,
  'on-multiple-match': /^recover$/,
  ordinal_scheme_name: true,
  package_version_resolution: /^(highest_version|unspecified)$/,
  recognize_id_as_uri_fragment: true,
  supported_calendars_in_date_formatting_functions: /^(AD|ISO)$/,
  unparsed_text_encoding: true,
  year_component_values: true,
};

export const XPATH_CLAIMS: Claims = {
  spec: /XP\d0\+|XP31/,
  feature:
    /^(higherOrderFunctions|serialization|namespace-axis|infoset-dtd|xpath-1\.0-compatibility|fn-transform-XSLT(30)?|(simple|advanced)-uca-fallback|non_unicode_codepoint_collation|non_empty_sequence_collection|collection-stability|directory-as-collection-uri|arbitraryPrecisionDecimal|olson-timezone|fn-format-integer-CLDR)$/,
  calendar: /^(AD|ISO)$/,
  'default-language': /^en$/,
  'format-integer-sequence': /^[^\uFBF4]$/u,
  language: /^(en|de|fr|it)$/,
  limits: true,
  'unicode-normalization-form': /^NFK?[CD]$/,
  // The character tables are those of the JavaScript engine.
  'unicode-version': new RegExp(`^${process.versions.unicode}$`),
  'xml-version': /^1\.1|^1\.0(:5\+)?$/,
  'xsd-version': /^1\.1$/,
};

/** Why a dependency rules a case out, if it does. An unknown kind is a fault of the runner. */
export function unmet(claims: Claims, kind: string, dependency: XdmNode): string | undefined {
  const claim = claims[kind];
  if (claim === undefined) throw new Error(`The dependency "${kind}" is not known to the runner`);
  const value = attributeValue(dependency, 'value') ?? '';
  const holds = typeof claim === 'boolean' ? claim : claim.test(value);
  const wanted = attributeValue(dependency, 'satisfied') !== 'false';
  if (holds === wanted) return undefined;
  if (kind === 'spec') return 'is for another version of the language';
  return `needs ${wanted ? '' : 'a processor without '}${kind} ${value}`.trim();
}

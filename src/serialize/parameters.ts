/**
 * The parameters of Serialization 3.1, section 3, already parsed. An absent one takes its method's default.
 * Names are expanded names (`QName.expanded`).
 */
export interface SerializationParameters {
  /** If absent, the first element decides between xml, html and xhtml, as XSLT says. */
  method?: 'xml' | 'html' | 'xhtml' | 'text' | 'json' | 'adaptive';
  allowDuplicateNames?: boolean;
  buildTree?: boolean;
  byteOrderMark?: boolean;
  cdataSectionElements?: readonly string[];
  doctypePublic?: string;
  doctypeSystem?: string;
  encoding?: string;
  escapeUriAttributes?: boolean;
  htmlVersion?: number;
  includeContentType?: boolean;
  indent?: boolean;
  /** `saxon:indent-spaces`. */
  indentSpaces?: number;
  itemSeparator?: string;
  jsonNodeOutputMethod?: 'xml' | 'html' | 'xhtml' | 'text';
  mediaType?: string;
  normalizationForm?: string;
  omitXmlDeclaration?: boolean;
  /** Write a character that the encoding lacks as a reference, even where a parser would not read it. */
  referencesAnywhere?: boolean;
  standalone?: 'yes' | 'no' | 'omit';
  suppressIndentation?: readonly string[];
  undeclarePrefixes?: boolean;
  /** From a character (one code point) to its replacement. */
  useCharacterMaps?: ReadonlyMap<string, string>;
  version?: string;
  /** XSLT 1.0 mode: the defaults, layout and leniency that authors know from xsltproc. */
  xslt10?: boolean;
}

export function isStandaloneSet({ standalone }: SerializationParameters): boolean {
  return standalone === 'yes' || standalone === 'no';
}

/** As between `xsl:output` declarations, lists of names and character maps add up, and the rest is replaced. */
export function overrideParameters(
  base: SerializationParameters,
  overriding: SerializationParameters,
): SerializationParameters {
  const parameters = { ...base, ...overriding };
  for (const key of ['cdataSectionElements', 'suppressIndentation'] as const) {
    if (base[key] && overriding[key]) parameters[key] = [...base[key], ...overriding[key]];
  }
  if (base.useCharacterMaps && overriding.useCharacterMaps) {
    parameters.useCharacterMaps = new Map([...base.useCharacterMaps, ...overriding.useCharacterMaps]);
  }
  return parameters;
}

import type { ContentFormats } from '../parse-resource.js';
import { parseJson } from './json.js';
import { parseMarkdown } from './markdown.js';
import { parseYaml } from './yaml.js';

/** Parsers by file extension. Each loads its library on first use. */
export const CONTENT_FORMATS: ContentFormats = {
  '.md': parseMarkdown,
  '.markdown': parseMarkdown,
  '.json': parseJson,
  '.yaml': parseYaml,
  '.yml': parseYaml,
};

import { SAXON6_NS, XT_NS } from '../../tree/namespace-uris.js';
import type { ExtensionInstruction } from '../../xslt/extension.js';
import { compileSubsidiaryDocument } from '../../xslt/instructions/subsidiary-document.js';
import { COMMON_NS } from './common.js';

export const documentInstructions: readonly ExtensionInstruction[] = [
  ...[COMMON_NS, XT_NS].map((uri): ExtensionInstruction => ({
    uri,
    local: 'document',
    compile: (element, lexical) => compileSubsidiaryDocument(element, lexical),
  })),
  {
    uri: SAXON6_NS,
    local: 'output',
    compile(element, lexical) {
      lexical.package.compilation.knowsSaxonOutput = true;
      return compileSubsidiaryDocument(element, lexical, element.has('file') ? 'file' : 'href');
    },
  },
];

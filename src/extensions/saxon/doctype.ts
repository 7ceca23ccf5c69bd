/** The `saxon:doctype` instruction. */
import { fail } from '../../diagnostics/error.js';
import { childElements } from '../../tree/accessors.js';
import { SAXON_NS } from '../../tree/namespace-uris.js';
import { XdmNode } from '../../tree/node.js';
import { Identifier, call, js } from '../../xpath/compiler/code.js';
import { temporaryTree } from '../../xslt/compiler/content.js';
import { compileContent } from '../../xslt/compiler/sequence-constructor.js';
import type { ExtensionInstruction } from '../../xslt/extension.js';
import type { Output } from '../../xslt/runtime/outputs/output.js';
import { doctypeFrom } from './dtd.js';

function writeDoctype({ home, insideElement, transformation }: Output, content: XdmNode): void {
  const isTree = home instanceof XdmNode;
  const subsidiary = isTree ? transformation.subsidiaries?.withContent(home) : undefined;
  if (home === null || (isTree && !subsidiary)) {
    fail('doctype-misplaced', 'saxon:doctype cannot be used in a temporary tree, such as a variable.');
  }
  if (insideElement || (isTree && childElements(home).length > 0)) {
    fail('doctype-misplaced', 'saxon:doctype must come before the first element.');
  }
  const declaration = doctypeFrom(content);
  if (isTree) subsidiary!.doctypes.push(declaration);
  else home.serializer?.doctype(declaration);
}

export const doctypeInstruction: ExtensionInstruction = {
  uri: SAXON_NS,
  local: 'doctype',
  compile(element, lexical) {
    const content = compileContent(element, lexical);
    return {
      emit(frame) {
        const tree = new Identifier();
        const { setup, value } = temporaryTree(content, frame, element);
        return js`${setup} const ${tree} = ${value.code};
          ${frame.mark(element.node)}; ${call(writeDoctype, frame.out, tree)};`;
      },
    };
  },
};

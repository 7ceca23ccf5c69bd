import { explainingExhaustion } from '../diagnostics/exhaustion.js';
import { attributeValue } from '../tree/accessors.js';
import { XSLT_NS } from '../tree/namespace-uris.js';
import type { XdmNode } from '../tree/node.js';
import type { CompileOptions, Stylesheet } from './api.js';
import { Compilation } from './compiler/compilation.js';
import { loadPackage } from './packages/load.js';
import { invoke } from './runtime/invocation.js';
import { loadModule, outermostElement } from './syntax/modules.js';

/** Checks a whole stylesheet, given as an absolute URI or as a node. Its code is emitted as it is needed. */
export function compileStylesheet(source: string | XdmNode, options: CompileOptions): Stylesheet {
  const compilation = new Compilation(options);
  const top = explainingExhaustion(() => {
    const root = typeof source === 'string' ? loadModule(source, compilation) : outermostElement(source);
    compilation.xslt10 =
      Number(attributeValue(root, 'version', root.name.uri === XSLT_NS ? '' : XSLT_NS)) < 2;
    return loadPackage(root, compilation, []);
  });
  return {
    space: top.space,
    transform: (transformOptions) => explainingExhaustion(() => invoke(top, transformOptions)),
  };
}

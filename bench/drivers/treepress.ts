// The library's own entry point does not part parsing from transforming, so this uses the layer below it.
import { pathToFileURL } from 'node:url';
import { Documents } from '../../src/documents/documents.js';
import { standardExtensions } from '../../src/extensions/standard.js';
import { Resources } from '../../src/resources/resources.js';
import { encodeOutput } from '../../src/serialize/encode.js';
import type { XdmNode } from '../../src/tree/node.js';
import { compileStylesheet } from '../../src/xslt/compile.js';
import { drive } from './drive.js';

const report = (): void => {};
const loader = new Documents({ resources: new Resources(), report });

await drive<XdmNode>(process.argv.slice(2), (path, sourcePath) => {
  const options = { loader, report, extensions: standardExtensions };
  const stylesheet = compileStylesheet(pathToFileURL(path).href, options);
  const uri = pathToFileURL(sourcePath).href;
  return {
    parse: () => loader.load(uri, { role: 'source', space: stylesheet.space, fresh: true }),
    transform(source) {
      const { text, parameters } = stylesheet.transform({ loader, report, source }).principal;
      return encodeOutput(text, parameters);
    },
  };
});

// The first argument is the folder of the saxon-js package.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { drive } from './drive.js';

interface SaxonJs {
  getResource(options: { text: string; type: 'xml' }): Promise<object>;
  transform(options: object): { principalResult: string };
}

const [folder, ...args] = process.argv.slice(2);
const saxon: SaxonJs = createRequire(import.meta.url)(folder);

await drive<object>(args, (path, sourcePath) => {
  const stylesheetInternal: unknown = JSON.parse(readFileSync(path, 'utf8'));
  return {
    parse: () => saxon.getResource({ text: readFileSync(sourcePath, 'utf8'), type: 'xml' }),
    transform(sourceNode) {
      const options = { stylesheetInternal, sourceNode, destination: 'serialized', deliverMessage() {} };
      return Buffer.from(saxon.transform(options).principalResult);
    },
  };
});

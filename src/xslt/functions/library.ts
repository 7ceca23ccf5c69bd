/** The functions that XSLT adds to XPath's, which static expressions do not have. */
import { definedFamily, type FunctionFamily } from '../../xpath/function-library.js';
import type { Package } from '../packages/package.js';
import { contextFunctions, currentFamily } from './context.js';
import { documentFunctions } from './document.js';
import { accumulatorFamilies, keyFamilies } from './indexes.js';
import { nodeFunctions } from './nodes.js';

export function packageFunctions(owner: Package): FunctionFamily[] {
  const defined = [contextFunctions, documentFunctions].flatMap(({ definitions }) => definitions);
  return [
    currentFamily,
    ...defined.map(definedFamily),
    ...nodeFunctions,
    ...keyFamilies(owner),
    ...accumulatorFamilies(owner),
  ];
}

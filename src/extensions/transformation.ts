import type { DynamicContext } from '../xpath/context.js';
import type { Transformation } from '../xslt/runtime/transformation.js';

/** Extension functions are called from stylesheets only, so their environment is always a transformation. */
export function transformationOf(context: DynamicContext): Transformation {
  return context.environment as Transformation;
}

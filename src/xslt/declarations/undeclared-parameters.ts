import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import type { QName } from '../../tree/qname.js';
import { call } from '../../xpath/compiler/code.js';
import { unknown } from '../../xpath/compiler/compiled.js';
import type { Variable } from '../../xpath/parser/ast.js';
import type { Sequence } from '../../xpath/values/items.js';
import type { Context } from '../runtime/context.js';
import type { Transformation } from '../runtime/transformation.js';

function suppliedValue({ environment }: Context, name: QName, problem: Diagnostic): Sequence {
  const value = environment.options.parameters?.get(name.expanded);
  return value !== undefined ? value : fail(problem.code, problem.message, problem);
}

/**
 * xsltproc binds every parameter that it is given, declared or not, and sites rely on that. So in XSLT 1.0
 * mode a reference to an undeclared variable is a warning, and an error only if it is read without a value.
 */
export class UndeclaredParameters {
  /** Expressions that are parsed at run time get no such leniency. */
  isOpen = true;
  private readonly problems: Diagnostic[] = [];

  add(name: QName, problem: Diagnostic): Variable {
    this.problems.push(problem);
    return { name, emit: ({ context }) => unknown(call(suppliedValue, context, name, problem)) };
  }

  /** Comes after the run, so that a reference that failed is not told of twice. */
  warn({ report }: Transformation): void {
    for (const problem of this.problems) {
      const remedy = problem.remedy ?? 'If the caller supplies it, declare it with xsl:param.';
      report({ ...problem, severity: 'warning', remedy });
    }
  }
}

import type { QName } from '../../tree/qname.js';
import { operandsOf, type Expr, type Variable } from '../../xpath/parser/ast.js';
import type { Iteration } from '../instructions/iterate.js';

/** A stretch of a sequence constructor that runs whenever its first instruction does. */
export interface Region {
  /** The nearest `xsl:try` around it. */
  readonly guard: object | null;
  /** The nearest `xsl:iterate` around it. */
  readonly iteration?: Iteration;
  /** For the value of a variable: the variable, and the region that it is declared in. */
  readonly binding?: LocalVariable;
}

interface Reference {
  readonly region: Region;
  readonly conditional: boolean;
}

/**
 * A local variable or parameter, with what is known about its uses. A value that only some branches need is
 * computed on first use. That saves work, and stylesheets written for Saxon rely on it to avoid errors.
 */
export class LocalVariable implements Variable {
  private readonly references: Reference[] = [];
  /** Set when its value has no effects, so that it may be computed late or never. */
  deferrable = false;

  constructor(
    readonly name: QName,
    private readonly region: Region,
  ) {}

  refer(region: Region, conditional: boolean): void {
    this.references.push({ region, conditional });
  }

  get unused(): boolean {
    return this.deferrable && this.references.length === 0;
  }

  private certain: boolean | undefined;

  /** Whether to compute it where it is declared. An `xsl:try` must not catch an error from outside it. */
  get eager(): boolean {
    this.certain ??=
      !this.deferrable ||
      this.references.some(
        ({ region, conditional }) =>
          region.guard !== this.region.guard || (!conditional && this.leadsTo(region)),
      );
    return this.certain;
  }

  private leadsTo(region: Region): boolean {
    if (region === this.region) return true;
    return region.binding !== undefined && this.leadsTo(region.binding.region) && region.binding.eager;
  }
}

const GUARDING = new Set(['if', 'and', 'or', 'path', 'filter', 'simple-map', 'for', 'some', 'every']);

/** The number of leading operands that are evaluated whenever the expression is. */
function certainOperands(expr: Expr): number {
  if (expr.is === 'step' || expr.is === 'inline-function') return 0;
  return GUARDING.has(expr.is) ? 1 : Infinity;
}

export function noteReferences(expr: Expr, region: Region, conditional = false): void {
  if (expr.is === 'variable') {
    if (expr.variable instanceof LocalVariable) expr.variable.refer(region, conditional);
    return;
  }
  const certain = certainOperands(expr);
  const operands = operandsOf(expr);
  for (let index = 0; index < operands.length; index++) {
    noteReferences(operands[index], region, conditional || index >= certain);
  }
}

/** Takes out of a predicate the parts that have one value for all items, as in `$a[. > avg($a)]`. */
import type { Expr } from '../parser/ast.js';
import { isInvariant } from './analysis.js';
import { Identifier, commaList, js, type Code } from './code.js';
import { emitBoolean } from './coercions.js';
import { one, typed, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import type { Scope } from './scope.js';

function isCostly(expr: Expr): boolean {
  if (expr.is === 'call') return expr.args.length > 0;
  return ['path', 'filter', 'simple-map', 'union', 'intersect', 'except', 'for'].includes(expr.is);
}

/** Each part is evaluated when an item first needs it, so no error is raised that was not before. */
export class Hoisting {
  private readonly slots: Code[] = [];

  /** `scope` is that outside the predicate. */
  constructor(private readonly scope: Scope) {}

  /** The predicate, reading its invariant parts from variables. */
  rewrite(expr: Expr): Expr {
    if (!this.scope.optimize) return expr;
    switch (expr.is) {
      case 'and':
      case 'or':
        return { ...expr, left: this.condition(expr.left), right: this.condition(expr.right) };
      case 'general-comparison':
      case 'value-comparison':
      case 'node-comparison':
      case 'arithmetic':
      case 'concat':
      case 'union':
      case 'intersect':
      case 'except':
        return { ...expr, left: this.operand(expr.left), right: this.operand(expr.right) };
      case 'call':
        return { ...expr, args: expr.args.map((arg) => this.operand(arg)) };
      default:
        return expr;
    }
  }

  /** Gives the function that was made of the predicate fresh variables, each time it is made. */
  enclose(predicate: Code): Code {
    return this.slots.length === 0 ? predicate : js`((${commaList(this.slots)}) => ${predicate})()`;
  }

  private operand(expr: Expr): Expr {
    return isCostly(expr) && isInvariant(expr) ? this.remember(emit(expr, this.scope)) : this.rewrite(expr);
  }

  private condition(expr: Expr): Expr {
    if (!isCostly(expr) || !isInvariant(expr)) return this.rewrite(expr);
    return this.remember(one('boolean', emitBoolean(expr, this.scope)));
  }

  private remember(value: Compiled): Expr {
    const slot = new Identifier();
    this.slots.push(slot);
    const code = js`(${slot} === undefined ? (${slot} = ${value.code}) : ${slot})`;
    return { is: 'compiled', compiled: typed(code, value) };
  }
}

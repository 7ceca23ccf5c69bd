import type { QName } from '../../tree/qname.js';
import type { StaticContext } from '../../xpath/context.js';
import type { Callee, Expr, Variable } from '../../xpath/parser/ast.js';
import { parseXPath, type ParseContext } from '../../xpath/parser/parser.js';

/** What a name in an expression was found to mean. */
interface Lookup {
  readonly name: QName;
  /** Null for a variable. */
  readonly arity: number | null;
  readonly found: Variable | Callee | undefined;
  readonly next: Lookup | null;
}

function meanTheSame(lookups: Lookup | null, context: ParseContext): boolean {
  for (let lookup = lookups; lookup !== null; lookup = lookup.next) {
    const { name, arity, found } = lookup;
    if (found === undefined) return false;
    if (found !== (arity === null ? context.findVariable(name) : context.findFunction(name, arity))) {
      return false;
    }
  }
  return true;
}

/** Stylesheets repeat most of their expressions. One tree serves wherever its names mean the same. */
export class ExpressionCache {
  private readonly bySite = new Map<StaticContext, Map<string, { expr: Expr; lookups: Lookup | null }>>();

  parse(text: string, context: ParseContext): Expr {
    let byText = this.bySite.get(context.site);
    if (!byText) this.bySite.set(context.site, (byText = new Map()));
    const known = byText.get(text);
    if (known && meanTheSame(known.lookups, context)) return known.expr;
    let lookups: Lookup | null = null;
    const expr = parseXPath(text, {
      ...context,
      findVariable(name) {
        const found = context.findVariable(name);
        lookups = { name, arity: null, found, next: lookups };
        return found;
      },
      findFunction(name, arity) {
        const found = context.findFunction(name, arity);
        lookups = { name, arity, found, next: lookups };
        return found;
      },
    });
    byText.set(text, { expr, lookups });
    return expr;
  }
}

import { fail } from '../../diagnostics/error.js';
import type { StaticContext } from '../context.js';
import type { Variable } from '../parser/ast.js';
import { requireFocus } from '../runtime/values.js';
import { Identifier, call, js, type Code } from './code.js';
import { one, type Compiled, type StaticType } from './compiled.js';

/** The context item, position and size, as variables of the generated code. */
export class Focus {
  /** `(item, position, size)`, for the head of a function that is called once for each item. */
  readonly parameters: Code;

  constructor(
    private readonly type: Pick<StaticType, 'kind' | 'declared'>,
    /** Whether there is a context item. If it may be absent, it is null then. */
    readonly presence: 'present' | 'unknown' | 'absent' = 'present',
    readonly itemCode: Code = new Identifier(),
    readonly positionCode: Code = new Identifier(),
    readonly sizeCode: Code = new Identifier(),
  ) {
    this.parameters = js`${itemCode}, ${positionCode}, ${sizeCode}`;
  }

  static readonly ABSENT = new Focus({ kind: 'item' }, 'absent', js`null`, js`0`, js`0`);

  /** A focus on one item that is in a variable already. */
  static singleton(item: Compiled): Focus {
    return new Focus(item, 'present', item.code, js`1`, js`1`);
  }

  get item(): Compiled {
    const { kind, declared } = this.type;
    return { code: this.checked(this.itemCode), kind, shape: 'one', declared };
  }

  get position(): Compiled {
    return one('int', this.checked(this.positionCode));
  }

  get size(): Compiled {
    return one('int', this.checked(this.sizeCode));
  }

  private checked(code: Code): Code {
    return this.presence === 'present' ? code : call(requireFocus, this.itemCode, code);
  }
}

/** What the emitter knows at one point of the generated code. */
export interface Scope {
  readonly site: StaticContext;
  /** The variable that holds the `DynamicContext`. */
  readonly context: Code;
  readonly focus: Focus;
  /** The focus outside the whole expression, for XSLT's `current()`. */
  readonly outerFocus: Focus;
  /** Shared by one generated function: bindings are distinct objects, so nothing is ever shadowed. */
  readonly variables: Map<Variable, Compiled>;
  /** Whether inferred types may pick faster code than the general path. */
  readonly optimize: boolean;
}

export function withFocus(scope: Scope, focus: Focus): Scope {
  const { site, context, outerFocus, variables, optimize } = scope;
  return { site, context, focus, outerFocus, variables, optimize };
}

/** Gives a variable a name in the generated code, and returns that name. */
export function declare(scope: Scope, variable: Variable, { kind, shape, declared }: StaticType): Code {
  const code = new Identifier();
  scope.variables.set(variable, { code, kind, shape, declared });
  return code;
}

export function readVariable(variable: Variable, scope: Scope): Compiled {
  const value = scope.variables.get(variable) ?? variable.emit?.(scope);
  return value ?? fail('XPST0008', `The variable $${variable.name.lexical} cannot be used here.`);
}

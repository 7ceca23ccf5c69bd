import { warning } from '../../diagnostics/diagnostic.js';
import type { Package } from '../packages/package.js';
import type { Declaration } from '../syntax/modules.js';
import type { StyleElement } from '../syntax/style-element.js';

/** Takes all of a package's declarations of one kind, by rising import precedence and then in order. */
export type Declarer = (declarations: readonly Declaration[], owner: Package) => void;

interface Claim<T> {
  readonly declaration: Declaration;
  readonly value: T;
  /** An earlier claim with the same precedence and another value. */
  readonly rival?: StyleElement;
}

interface ConflictRule<T> {
  readonly code: string;
  readonly describe: (key: string, value: T) => string;
  /** XSLT 1.0 lets the last one win. */
  readonly recoverable?: boolean;
}

/** Declarations that claim the same names. The highest precedence wins, and only a tie there is an error. */
export class Contest<T> {
  private readonly claims = new Map<string, Claim<T>>();

  constructor(
    private readonly owner: Package,
    private readonly rule: ConflictRule<T>,
  ) {}

  /** Claims must come by rising precedence. Values that are `===` agree. */
  claim(key: string, declaration: Declaration, value: T): void {
    const earlier = this.claims.get(key);
    const tied = earlier?.declaration.level === declaration.level ? earlier : undefined;
    const rival = tied && tied.value !== value ? tied.declaration.element : tied?.rival;
    this.claims.set(key, { declaration, value, rival });
  }

  /** Reports the conflicts too. */
  winners(): Map<string, T> {
    this.reportConflicts();
    return new Map([...this.claims].map(([key, { value }]) => [key, value]));
  }

  reportConflicts(): void {
    const { code, describe, recoverable } = this.rule;
    const { compilation } = this.owner;
    for (const [key, { declaration, value, rival }] of this.claims) {
      if (!rival) continue;
      const { element } = declaration;
      const message = describe(key, value);
      if (recoverable && compilation.xslt10) {
        const notes = [{ message: 'It overrides this one.', location: rival.location }];
        compilation.report(warning(code, message, { location: element.location, notes }));
      } else {
        compilation.attempt(() => element.conflict(code, message, rival));
      }
    }
  }
}

/** The declarations that share each name. Those without one have the key ''. */
export function groupByName(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { element } = declaration;
    const key = element.has('name') ? element.declaredName().expanded : '';
    const group = groups.get(key);
    if (group) group.push(declaration);
    else groups.set(key, [declaration]);
  }
  return groups;
}

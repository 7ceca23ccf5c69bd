import type { QName } from '../../tree/qname.js';
import type { AttributeSet } from '../declarations/attribute-set.js';
import type { StylesheetFunction } from '../declarations/function.js';
import type { GlobalVariable } from '../declarations/global-variable.js';
import type { Mode } from '../declarations/mode.js';
import type { Template } from '../declarations/template.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Package } from './package.js';

export type Component = Template | StylesheetFunction | GlobalVariable | AttributeSet | Mode;

export type ComponentOf<K extends Component['kind']> = Extract<Component, { kind: K }>;

export type Visibility = 'public' | 'private' | 'final' | 'abstract' | 'hidden';

/** What components share. A package is compiled anew for each use, so an override can simply replace one. */
export abstract class Declared {
  readonly package: Package;
  /** The component that this one overrides, and the one that overrides it. */
  original: this | null = null;
  overriddenBy: this | null = null;
  declaredVisibility: Visibility | undefined;
  /** Part of the name of a function. */
  arity = 0;

  constructor(
    readonly name: QName,
    readonly element: StyleElement,
    owner: Package,
  ) {
    this.package = owner;
    this.declaredVisibility = element.kind ? (element.token('visibility') as Visibility) : undefined;
  }

  /** What a reference to this component runs. */
  get effective(): this {
    return this.overriddenBy?.effective ?? this;
  }
}

export function describeComponent({ kind, name, arity }: Component): string {
  if (kind === 'variable') return `variable $${name.lexical}`;
  return kind === 'function' ? `function ${name.lexical}#${arity}` : `${kind} "${name.lexical}"`;
}

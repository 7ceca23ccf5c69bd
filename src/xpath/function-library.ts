import { FN_NS, XS_NS } from '../tree/namespace-uris.js';
import { qname, type QName } from '../tree/qname.js';
import { definedCallee } from './compiler/defined-functions.js';
import { emit } from './compiler/emit.js';
import { compileExpression } from './compiler/expression.js';
import type { Compiled } from './compiler/compiled.js';
import type { DynamicContext, StaticContext } from './context.js';
import type { FunctionDefinition } from './functions/definition.js';
import { standardFunctions } from './functions/library.js';
import type { Callee } from './parser/ast.js';
import { castTargetNamed } from './parser/type-parser.js';
import { atomicTypeNames, isAbstract, XS } from './types/atomic-types.js';
import { atomicSequenceType } from './types/sequence-type.js';
import type { AtomicValue, Item, Sequence } from './values/items.js';

/** A name with a way to find its function of each arity. */
export interface FunctionFamily {
  readonly name: QName;
  calleeFor(arity: number): Callee | undefined;
}

export function definedFamily(definition: FunctionDefinition): FunctionFamily {
  return {
    name: qname(definition.local, definition.uri),
    calleeFor: (arity) => definedCallee(definition, arity),
  };
}

/** A function whose implementation takes the context item, position and size as its first arguments. */
function focusedFamily(definition: FunctionDefinition): FunctionFamily {
  const signature = definition.signature.replace('(', '(item()?, int, int, ').replace(', )', ')');
  const calleeFor = (arity: number): Callee | undefined => {
    const callee = definedCallee({ ...definition, signature }, arity + 3);
    if (!callee) return undefined;
    return {
      signature: { ...callee.signature, parameters: callee.signature.parameters.slice(3) },
      usesFocus: 'position',
      impure: definition.impure,
      emit(args, scope) {
        const { itemCode, positionCode, sizeCode } = scope.focus;
        const focus: Compiled[] = [
          { code: itemCode, kind: 'item', shape: 'optional' },
          { code: positionCode, kind: 'int', shape: 'one' },
          { code: sizeCode, kind: 'int', shape: 'one' },
        ];
        return callee.emit(
          [...focus.map((compiled) => ({ is: 'compiled', compiled }) as const), ...args],
          scope,
        );
      },
    };
  };
  return { name: qname(definition.local, definition.uri), calleeFor };
}

function focusAccessor(local: string, part: 'position' | 'size'): FunctionFamily {
  const callee: Callee = {
    signature: { parameters: [], result: atomicSequenceType(XS.integer) },
    usesFocus: 'position',
    selfContained: true,
    emit: (_, scope) => scope.focus[part],
  };
  return { name: qname(local, FN_NS), calleeFor: (arity) => (arity === 0 ? callee : undefined) };
}

function constructorFunction(local: string): Callee | undefined {
  const type = castTargetNamed(local);
  if (!type || isAbstract(type.item)) return undefined;
  return {
    signature: {
      parameters: [atomicSequenceType(XS.anyAtomicType, '?')],
      result: atomicSequenceType(type.item, type.list ? '*' : '?'),
    },
    selfContained: true,
    emit: ([operand], scope) => emit({ is: 'cast', operand, type, optional: true }, scope),
  };
}

function standardFamilies(): FunctionFamily[] {
  return [
    focusAccessor('position', 'position'),
    focusAccessor('last', 'size'),
    ...standardFunctions.map(definedFamily),
  ];
}

let standard: FunctionLibrary | undefined;

/** The statically known functions. A library sees its own first, and then its parent's. */
export class FunctionLibrary {
  private readonly families = new Map<string, FunctionFamily[]>();
  /** By fingerprint, then arity. */
  private readonly found = new Map<number, Callee[]>();

  constructor(
    families: readonly FunctionFamily[],
    private readonly parent: FunctionLibrary | null = FunctionLibrary.standard(),
  ) {
    const implementation = this.lookUp.bind(this);
    const signature = '(xs:QName, int) as function(*)?';
    this.add(
      focusedFamily({ uri: FN_NS, local: 'function-lookup', signature, implementation, contextual: true }),
    );
    for (const family of families) this.add(family);
  }

  static standard(): FunctionLibrary {
    standard ??= new FunctionLibrary(standardFamilies(), null);
    return standard;
  }

  /** A later family hides an earlier one for the arities that both have. */
  add(family: FunctionFamily): void {
    this.families.set(family.name.expanded, [family, ...(this.families.get(family.name.expanded) ?? [])]);
    this.found.clear();
  }

  find(name: QName, arity: number): Callee | undefined {
    let byArity = this.found.get(name.fingerprint);
    if (!byArity) this.found.set(name.fingerprint, (byArity = []));
    const known = byArity[arity] ?? this.findOwn(name, arity) ?? this.parent?.find(name, arity);
    if (known) byArity[arity] = known;
    return known;
  }

  /** For `function-lookup` and `function-available`. */
  findDynamically(name: QName, arity: number): Callee | undefined {
    const callee = arity >= 0 ? this.find(name, arity) : undefined;
    return callee?.dynamically ? callee.dynamically() : callee;
  }

  private findOwn(name: QName, arity: number): Callee | undefined {
    if (name.uri === XS_NS) return arity === 1 ? constructorFunction(name.local) : undefined;
    for (const family of this.families.get(name.expanded) ?? []) {
      const callee = family.calleeFor(arity);
      if (callee) return callee;
    }
    return undefined;
  }

  /** Whether there is a function of this name, of any arity. */
  has(name: QName): boolean {
    if (name.uri === XS_NS) return constructorFunction(name.local) !== undefined;
    return this.families.has(name.expanded) || (this.parent?.has(name) ?? false);
  }

  localNames(uri: string): string[] {
    if (uri === XS_NS) return [...atomicTypeNames()];
    const own = [...this.families.values()].map(([{ name }]) => name).filter((name) => name.uri === uri);
    return [...own.map((name) => name.local), ...(this.parent?.localNames(uri) ?? [])];
  }

  /** `fn:function-lookup`. Each library has its own, so that it finds what that library knows. */
  private lookUp(
    context: DynamicContext,
    site: StaticContext,
    item: Item | null,
    position: number,
    size: number,
    { value: name }: AtomicValue<QName>,
    arity: number,
  ): Sequence {
    const callee = this.findDynamically(name, arity);
    if (!callee) return null;
    const evaluate = compileExpression({ is: 'function-ref', name, callee }, site, [], true);
    return evaluate(context, item, position, size, []);
  }
}

/**
 * Generated JavaScript. The only way to make it is the `js` template, which takes whatever is put into it
 * as data: strings are quoted, and objects and functions travel by reference. So no text from a stylesheet
 * can become code.
 */
export class Code {
  constructor(
    readonly parts: readonly string[],
    readonly values: readonly Embeddable[],
  ) {}
}

const NONE: readonly never[] = [];

/** A variable of the generated code. It gets its name when the code is linked. */
export class Identifier extends Code {
  constructor() {
    super(NONE, NONE);
  }
}

/** A value that is known when the code is made, so that conversions of it can be done then. */
export class Constant<T extends Embeddable> extends Code {
  constructor(readonly value: T) {
    super(['', ''], [value]);
  }
}

export type Embeddable = Code | string | number | boolean | null | undefined | object;

export function js(parts: TemplateStringsArray, ...values: Embeddable[]): Code {
  return new Code(parts, values);
}

export const NOTHING = js``;

function separated(values: readonly Embeddable[], separator: string): Code {
  if (values.length === 0) return NOTHING;
  const parts = new Array<string>(values.length + 1).fill(separator);
  parts[0] = parts[values.length] = '';
  return new Code(parts, values);
}

export function commaList(values: readonly Embeddable[]): Code {
  return separated(values, ', ');
}

export function statements(codes: readonly Code[]): Code {
  return separated(codes, '\n');
}

/** The concatenation of string expressions. */
export function joinStrings(values: readonly Embeddable[]): Code {
  return values.length === 0 ? js`''` : js`(${separated(values, ' + ')})`;
}

export function allOf(conditions: readonly Code[]): Code {
  return conditions.length === 0 ? js`true` : js`(${separated(conditions, ' && ')})`;
}

export function anyOf(conditions: readonly Code[]): Code {
  return conditions.length === 0 ? js`false` : js`(${separated(conditions, ' || ')})`;
}

/** A call of a run-time helper. */
export function call(helper: (...args: never[]) => unknown, ...args: Embeddable[]): Code {
  return js`${helper}(${commaList(args)})`;
}

/** Parameters take the least time to compile, but a function can have only so many. */
const MOST_PARAMETERS = 1000;

function constantName(index: number): string {
  return index < MOST_PARAMETERS ? `k${index}` : `constants[${index}]`;
}

class Linker {
  source = '';
  readonly constants: object[] = [];
  private readonly names = new Map<object, string>();

  write({ parts, values }: Code): void {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (value instanceof Code && !(value instanceof Identifier)) {
        this.source += parts[index];
        this.write(value);
      } else {
        this.source += parts[index] + this.spell(value);
      }
    }
    this.source += parts[values.length];
  }

  private spell(value: Embeddable): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number' && (value < 0 || Object.is(value, -0))) return `(-${-value})`;
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
    let name = this.names.get(value);
    if (name === undefined) {
      name =
        value instanceof Identifier ? `v${this.names.size}` : constantName(this.constants.push(value) - 1);
      this.names.set(value, name);
    }
    return name;
  }
}

/** Evaluates a function expression. This is the one place where text becomes code. */
export function link<T extends (...args: never[]) => unknown>(code: Code): T {
  const linker = new Linker();
  linker.write(code);
  const named = linker.constants.slice(0, MOST_PARAMETERS);
  const parameters = ['constants', ...named.map((_, index) => constantName(index))].join();
  // The parentheses make V8 compile the function at once, rather than parse it twice.
  return new Function(parameters, `'use strict'; return (${linker.source});`)(
    linker.constants,
    ...named,
  ) as T;
}

import { XML_NS } from './namespace-uris.js';

/**
 * All the namespaces in scope on an element. Immutable, and every change is remembered, so most elements
 * share their parent's object and `===` shows that nothing needs declaring.
 */
export class Namespaces {
  static readonly EMPTY = new Namespaces(new Map());

  private readonly changed = new Map<string, Namespaces>();
  private readonly merged = new WeakMap<Namespaces, Namespaces>();
  /** The default namespace, or the empty string. */
  readonly defaultUri: string;

  /** `bindings` never holds the `xml` prefix or an empty URI. The default namespace has the prefix ''. */
  private constructor(readonly bindings: ReadonlyMap<string, string>) {
    this.defaultUri = bindings.get('') ?? '';
  }

  /** The URI bound to a prefix. The empty prefix always has one, which may be empty. */
  uriFor(prefix: string): string | undefined {
    if (prefix === '') return this.defaultUri;
    return prefix === 'xml' ? XML_NS : this.bindings.get(prefix);
  }

  /** These namespaces with one prefix bound, or unbound if the URI is empty. */
  with(prefix: string, uri: string): Namespaces {
    if (prefix === 'xml' || (this.uriFor(prefix) ?? '') === uri) return this;
    const key = `${prefix} ${uri}`;
    let result = this.changed.get(key);
    if (!result) {
      const bindings = new Map(this.bindings);
      if (uri === '') bindings.delete(prefix);
      else bindings.set(prefix, uri);
      result = bindings.size === 0 ? Namespaces.EMPTY : new Namespaces(bindings);
      this.changed.set(key, result);
    }
    return result;
  }

  /** What a child has in scope when it inherits these namespaces and brings `inner` itself. */
  overlaidWith(inner: Namespaces): Namespaces {
    if (inner === this || inner === Namespaces.EMPTY) return this;
    if (this === Namespaces.EMPTY) return inner;
    let result = this.merged.get(inner);
    if (!result) {
      result = [...inner.bindings].reduce<Namespaces>((all, [prefix, uri]) => all.with(prefix, uri), this);
      this.merged.set(inner, result);
    }
    return result;
  }
}

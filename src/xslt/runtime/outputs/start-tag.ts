/** A start tag under construction, and its namespace fixup: XSLT 3.0, section 5.7.3. */
import { XML_NS } from '../../../tree/namespace-uris.js';
import { Namespaces } from '../../../tree/namespaces.js';
import { NO_NAME, qname, type QName } from '../../../tree/qname.js';
import { AttributeList } from '../../../tree/receiver.js';

/** The name under a prefix that `bound` has for its URI already, or else has no use for. */
function withFreePrefix(
  { prefix, uri, local }: QName,
  bound: Namespaces,
  inScope: Namespaces,
  xslt10: boolean,
): QName {
  if (uri === XML_NS) return qname(local, uri, 'xml');
  for (const [known, knownUri] of inScope.bindings) {
    if (known !== '' && knownUri === uri) return qname(local, uri, known);
  }
  for (let count = 0; ; count++) {
    // The forms that xsltproc and Saxon make up.
    const fresh = xslt10 ? `${prefix || 'ns'}_${count + 1}` : `${prefix ? `${prefix}_` : 'ns'}${count}`;
    if (bound.uriFor(fresh) === undefined && inScope.uriFor(fresh) === undefined) {
      return qname(local, uri, fresh);
    }
  }
}

export class StartTag {
  name = NO_NAME;
  /** The namespace nodes that were given for the element itself. */
  own = Namespaces.EMPTY;
  /** Whether its children inherit them. */
  inherited = true;
  readonly attributes = new AttributeList();
  private hasQualifiedAttribute = false;

  constructor(private readonly xslt10: boolean) {}

  reset(name: QName, own: Namespaces, inherited: boolean): void {
    this.name = name;
    this.own = own;
    this.inherited = inherited;
    this.attributes.length = 0;
    this.hasQualifiedAttribute = false;
  }

  /** The last attribute of a name wins. */
  setAttribute(name: QName, value: string): void {
    const { attributes } = this;
    if (name.uri !== '') this.hasQualifiedAttribute = true;
    const index = attributes.indexOf(name);
    if (index < 0) return attributes.add(name, value);
    attributes.names[index] = name;
    attributes.values[index] = value;
  }

  /** Returns all the namespaces in scope, with every prefix in use bound. Names may get new prefixes. */
  fixUp(outer: Namespaces): Namespaces {
    const { own } = this;
    let inScope = outer.overlaidWith(own);
    if (inScope.uriFor(this.name.prefix) !== this.name.uri) {
      const taken =
        this.name.uri !== '' && (own.bindings.has(this.name.prefix) || this.name.prefix === 'xml');
      if (taken) this.name = withFreePrefix(this.name, own, inScope, this.xslt10);
      inScope = inScope.with(this.name.prefix, this.name.uri);
    }
    return this.hasQualifiedAttribute ? this.fixUpAttributes(inScope) : inScope;
  }

  private fixUpAttributes(before: Namespaces): Namespaces {
    const { names, length } = this.attributes;
    let inScope = before;
    let bound = this.own.with(this.name.prefix, this.name.uri);
    for (let index = 0; index < length; index++) {
      const { prefix, uri } = names[index];
      if (uri === '') continue;
      const usable = prefix !== '' && (bound.uriFor(prefix) ?? uri) === uri;
      if (!usable) names[index] = withFreePrefix(names[index], bound, inScope, this.xslt10);
      bound = bound.with(names[index].prefix, uri);
      inScope = inScope.with(names[index].prefix, uri);
    }
    return inScope;
  }
}

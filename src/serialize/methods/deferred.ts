import { isWhitespace } from '../../tree/characters.js';
import { XHTML_NS } from '../../tree/namespace-uris.js';
import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { SerializationParameters } from '../parameters.js';
import { amended, type Serializer } from './method.js';

type Method = 'xml' | 'html' | 'xhtml';

/** Holds back the prolog until the first element or text shows the method (XSLT 3.0, section 26). */
export class DeferredSerializer implements Serializer {
  private target: Serializer | null = null;
  private readonly prolog: ((target: Serializer) => void)[] = [];

  constructor(
    private readonly requested: SerializationParameters,
    private readonly create: (parameters: SerializationParameters) => Serializer,
  ) {}

  get parameters(): SerializationParameters {
    return this.target?.parameters ?? this.requested;
  }

  get empty(): boolean {
    return this.target?.empty ?? this.prolog.length === 0;
  }

  startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void {
    (this.target ?? this.settle(this.methodFor(name))).startElement(name, namespaces, attributes);
  }

  endElement(): void {
    this.target!.endElement();
  }

  text(value: string): void {
    if (this.target === null && isWhitespace(value)) this.prolog.push((target) => target.text(value));
    else (this.target ?? this.settle('xml')).text(value);
  }

  unescapedText(value: string): void {
    if (this.target === null && isWhitespace(value)) this.text(value);
    else (this.target ?? this.settle('xml')).unescapedText(value);
  }

  comment(value: string): void {
    this.send((target) => target.comment(value));
  }

  processingInstruction(name: string, value: string): void {
    this.send((target) => target.processingInstruction(name, value));
  }

  doctype(declaration: string): void {
    this.send((target) => target.doctype(declaration));
  }

  finish(): string {
    return (this.target ?? this.settle('xml')).finish();
  }

  private send(event: (target: Serializer) => void): void {
    if (this.target) event(this.target);
    else this.prolog.push(event);
  }

  private methodFor({ uri, local }: QName): Method {
    if (uri === '' && local.toLowerCase() === 'html') return 'html';
    return uri === XHTML_NS && local === 'html' && !this.requested.xslt10 ? 'xhtml' : 'xml';
  }

  private settle(method: Method): Serializer {
    const parameters = amended(this.requested, { method });
    // To xsltproc, a version that comes without a method is a version of XML.
    if (method === 'html' && parameters.xslt10) parameters.version = undefined;
    const target = (this.target = this.create(parameters));
    for (const event of this.prolog) event(target);
    return target;
  }
}

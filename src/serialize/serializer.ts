import { fail } from '../diagnostics/error.js';
import { DeferredSerializer } from './methods/deferred.js';
import { HtmlSerializer } from './methods/html.js';
import type { Serializer } from './methods/method.js';
import { TextSerializer } from './methods/text.js';
import { XhtmlSerializer } from './methods/xhtml.js';
import { XmlSerializer } from './methods/xml.js';
import { Xslt10HtmlSerializer } from './methods/xslt10-html.js';
import { hasXhtml1Doctype, Xslt10XhtmlSerializer } from './methods/xslt10-xhtml.js';
import type { SerializationParameters } from './parameters.js';

export type { Serializer };

/** A serializer for one document, by the xml, xhtml, html or text method. */
export function createSerializer(parameters: SerializationParameters): Serializer {
  switch (parameters.method) {
    case undefined:
      return new DeferredSerializer(parameters, createSerializer);
    case 'xml':
      return parameters.xslt10 && hasXhtml1Doctype(parameters)
        ? new Xslt10XhtmlSerializer(parameters)
        : new XmlSerializer(parameters);
    case 'html':
      return parameters.xslt10 && parameters.htmlVersion === undefined
        ? new Xslt10HtmlSerializer(parameters)
        : new HtmlSerializer(parameters);
    case 'xhtml':
      return new XhtmlSerializer(parameters);
    case 'text':
      return new TextSerializer(parameters);
    default:
      return fail('SEPM0016', `The ${parameters.method} method serializes a sequence, not a tree`);
  }
}

import { Identifier, commaList, js, type Code } from '../../xpath/compiler/code.js';
import { converted } from '../../xpath/compiler/coercions.js';
import { unknown } from '../../xpath/compiler/compiled.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import { computing } from '../compiler/content.js';
import { fixedValue, type Expression } from '../compiler/expressions.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileOrdinaryWithParams, emitWithParams } from '../compiler/with-params.js';
import { DynamicEvaluation } from '../runtime/dynamic-evaluation.js';
import { readBoolean } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileEvaluate(element: StyleElement, lexical: Lexical): Instruction {
  const xpath = lexical.expression(element, 'xpath');
  const [item, namespaceContext, withParams] = ['context-item', 'namespace-context', 'with-params'].map(
    (name) => lexical.optionalExpression(element, name),
  );
  const [baseUri, schemaAware] = ['base-uri', 'schema-aware'].map((name) =>
    lexical.valueTemplate(element, name),
  );
  if (readBoolean(fixedValue(schemaAware) ?? 'no') === undefined) {
    element.fail('XTSE0020', 'schema-aware must be yes or no.', 'schema-aware');
  }
  const type = lexical.sequenceType(element) ?? ANY_SEQUENCE;
  const bindings = compileOrdinaryWithParams(element, lexical);
  const evaluation = new DynamicEvaluation(lexical.package, xpath.site);
  const role = { label: 'the result of xsl:evaluate', code: 'XPTY0004' };
  return computing((frame) => {
    const optional = (expression: Expression | null): Code | undefined =>
      expression ? frame.sequence(expression) : undefined;
    const { setup, values } = emitWithParams(bindings, frame.with());
    const parameters = bindings.map(({ name }) => js`[${name}, ${values.get(name.fingerprint)}]`);
    const request = new Identifier();
    return {
      setup: js`${setup} const ${request} = {
        xpath: ${frame.sequence(xpath)},
        item: ${optional(item)},
        namespaceContext: ${optional(namespaceContext)},
        withParams: ${optional(withParams)},
        baseUri: ${frame.optionalString(baseUri)},
        parameters: [${commaList(parameters)}],
      }; ${frame.running(element)}`,
      value: converted(
        unknown(js`${evaluation}.evaluate(${frame.context}, ${request})`),
        type,
        role,
        frame.scope(xpath.site),
      ),
    };
  });
}

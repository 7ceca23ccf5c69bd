import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeOutput } from '../../src/serialize/encode.js';
import { createSerializer } from '../../src/serialize/serializer.js';
import { TreeBuilder } from '../../src/tree/builder.js';
import { Namespaces } from '../../src/tree/namespaces.js';
import { qname } from '../../src/tree/qname.js';
import { replay } from '../../src/tree/replay.js';
import { parseXml } from '../../src/xml/parse.js';
import { canonicalForm } from '../conformance/canonical.js';

const awkward = fc.constantFrom(...'<>&"\'] \t\n\r\x85\u2028\u00a0\ufeffé€я表😀', ']]>', '&amp;', '\r\n');
const anyCharacter = fc
  .string({ unit: 'binary', maxLength: 1 })
  .filter((one) => !/[\p{Cc}\uFFFE\uFFFF]/u.test(one));
const text = fc
  .array(fc.oneof(awkward, awkward, anyCharacter), { maxLength: 8 })
  .map((parts) => parts.join(''));
/** Comments and instructions have no escapes, so they hold only what every encoding has. */
const plain = fc.stringMatching(/^([a-z<&'"\]][a-z <&'"\]\n]{0,6})?$/);
const name = fc.tuple(fc.constantFrom('', 'p', 'q'), fc.constantFrom('a', 'b', 'c.d-e', '_f'));
const uri = fc.constantFrom('urn:1', 'urn:2', 'http://tea.invalid/?a=1&b="2"');

const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name,
    bindings: fc.array(fc.oneof(fc.tuple(fc.constantFrom('', 'p', 'q'), uri), fc.constant(['', ''])), {
      maxLength: 2,
    }),
    attributes: fc.uniqueArray(fc.tuple(name, text), { maxLength: 3, selector: ([[, local]]) => local }),
    children: fc.array(tie('child'), { maxLength: 4 }),
  }),
  child: fc.oneof(
    { maxDepth: 4 },
    fc.record({ text }),
    fc.record({ comment: plain }),
    fc.record({ instruction: plain }),
    tie('element'),
  ),
}));

function nameIn(namespaces, [prefix, local], unprefixedUri) {
  const bound = prefix && namespaces.uriFor(prefix);
  return bound ? qname(local, bound, prefix) : qname(local, unprefixedUri);
}

function add(builder, model, inherited) {
  if ('text' in model) return model.text && builder.text(model.text);
  if ('comment' in model) return builder.comment(model.comment);
  if ('instruction' in model) return builder.processingInstruction('pi', model.instruction);
  const namespaces = model.bindings.reduce((all, [prefix, bound]) => all.with(prefix, bound), inherited);
  builder.openElement(nameIn(namespaces, model.name, namespaces.defaultUri), namespaces);
  for (const [written, value] of model.attributes) {
    builder.addAttribute(nameIn(namespaces, written, ''), value);
  }
  for (const child of model.children) add(builder, child, namespaces);
  builder.endElement();
}

const parameters = fc.record({
  method: fc.constant('xml'),
  encoding: fc.constantFrom(
    'UTF-8',
    'UTF-16',
    'US-ASCII',
    'ISO-8859-1',
    'windows-1252',
    'KOI8-R',
    'Shift_JIS',
    'GB18030',
  ),
  version: fc.constantFrom('1.0', '1.1'),
  cdataSectionElements: fc.subarray(['a', 'Q{urn:1}b']),
  xslt10: fc.boolean(),
});

test('a tree that is serialized and parsed again is the same tree', () => {
  const property = fc.property(element, parameters, (model, settings) => {
    const builder = TreeBuilder.forDocument(null);
    add(builder, model, Namespaces.EMPTY);
    const serializer = createSerializer(settings);
    replay(builder.root, serializer);
    const bytes = encodeOutput(serializer.finish(), serializer.parameters);
    expect(canonicalForm(parseXml(bytes))).toBe(canonicalForm(builder.root));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

import { describe, expect, test } from 'vitest';
import { DocumentFolder } from '../support/documents.js';
import { startServer } from '../support/http-server.js';
import { transform, values } from '../support/transformation.js';

const files = {
  'in.xml': '<in><r>t.xml</r><r xml:base="a/">t.xml</r><r>none.xml</r></in>',
  't.xml': '<!--c--><t xml:id="top">top</t>',
  'a/t.xml': '<t next="u.xml">a</t>',
  'a/u.xml': '<u>next</u>',
  'bad.xml': '<a>\n</b>',
};

const category = (href: string) => `res:document('${href}')/self::result:error/result:failed/result:category`;

test('a success is an element around the children of the document', () => {
  expect(transform(`<xsl:copy-of select="res:document('t.xml')"/>`, { files }).text).toMatch(
    /^<result:success xmlns:result="http:\/\/exslt.org\/resource\/result" uri="file:\/\/.*\/t.xml" attempt="1"><!--c--><t xml:id="top">top<\/t><\/result:success>$/,
  );
});

test('arguments resolve as for document(), with a result for each node', () => {
  const expressions = [
    'res:document(in/r[2])',
    "res:document('t.xml', in/r[2])",
    'count(res:document(in/r))',
    'count(res:document(in/r)/self::result:error)',
    'res:document(res:document(in/r[2])/t/@next)',
    "count(res:document('t.xml#top')/node())",
  ];
  expect(values(expressions, { files })).toEqual(['a', 'a', '3', '1', 'next', '1']);
});

test('whitespace is stripped as for document()', () => {
  const setup = { files: { 't.xml': '<t> <u/> </t>' }, declarations: '<xsl:strip-space elements="t"/>' };
  expect(values(["count(res:document('t.xml')//text())"], setup)).toEqual(['0']);
});

test('one URI and attempt are one node and one retrieval, and another attempt passes every cache', async () => {
  const server = await startServer({
    '/t': { headers: { 'cache-control': 'max-age=600', etag: '"1"' }, body: '<t xml:id="i"/>' },
  });
  const get = (rest = '') => `res:document('${server.origin}/t'${rest})`;
  const folder = { resources: { httpCacheFolder: new DocumentFolder().path('cache') } };
  const expressions = [
    `count(${get()} | ${get(', ., 1')})`,
    `count(${get(', ., 2')} | ${get(', ., 2')})`,
    `count(${get()} | ${get(', ., 2')})`,
    `${get(', ., 2')}/@attempt`,
    `count(res:document('${server.origin}/t#i', ., 2)/t)`,
  ];
  expect(values(expressions, { folder })).toEqual(['1', '1', '2', '2', '1']);
  expect((await server.takeRequests()).map(({ status }) => status)).toEqual([200, 200]);
});

describe.each(['1.0', '3.0'])('in version %s, a failure is a value', (version) => {
  test.each([
    ['scheme', 'unknown:t'],
    ['file', 'none.xml'],
    ['file', 'a/'],
    ['XML', 'bad.xml'],
    ['fragment', 't.xml#none'],
    ['fragment', 't.xml#element(('],
    ['fragment', 't.xml#xpointer(//@*)'],
  ])('%s for %s', (expected, href) => {
    expect(values([category(href)], { files, version })).toEqual([expected]);
  });
});

test('a reference without a base is relative-reference', () => {
  const result = "res:document('t.xml', /..)";
  expect(values([`${result}//result:category`, `${result}/@uri`])).toEqual(['relative-reference', 't.xml']);
});

test('an HTTP status is protocol, with its item, code and message', async () => {
  const { origin } = await startServer({});
  const { text, warnings } = transform(`<xsl:copy-of select="res:document('${origin}/t', ., 3)"/>`);
  expect(text).toBe(
    `<result:error xmlns:result="http://exslt.org/resource/result" uri="${origin}/t" attempt="3"><result:failed>` +
      '<result:category>protocol</result:category><result:item>http</result:item></result:failed>' +
      '<result:code>404</result:code><result:message>Not Found</result:message></result:error>',
  );
  expect(warnings).toEqual([]);
});

test('a time-out is connection', async () => {
  const { origin } = await startServer({ '/t': { body: '<t>', stalls: true } });
  const folder = { resources: { limits: { responseTime: 0.3 } } };
  expect(values([category(`${origin}/t`)], { folder })).toEqual(['connection']);
});

test('a host that is not allowed, and being offline, are policy', async () => {
  const server = await startServer({ '/t': { body: '<t/>' } });
  const expressions = [category(`${server.origin}/t`)];
  expect(values(expressions, { folder: { allow: {} } })).toEqual(['policy']);
  expect(values(expressions, { folder: { resources: { offline: true } } })).toEqual(['policy']);
  expect(await server.takeRequests()).toEqual([]);
});

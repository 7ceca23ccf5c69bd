import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DocumentFolder } from '../support/documents.js';
import { startServer } from '../support/http-server.js';
import { Project } from '../support/project.js';

function client(resources = {}, allow?) {
  const folder = new DocumentFolder({}, { resources, allow });
  onTestFinished(() => folder.resources.close());
  return folder;
}

const redirect = (location) => ({ status: 302, headers: { location } });

test('the charset overrides the declaration, and the media type decides nothing', async () => {
  const body = Buffer.from('<?xml version="1.0" encoding="UTF-8"?><a>é</a>', 'latin1');
  const { origin } = await startServer({
    '/a': { body, headers: { 'content-type': 'text/plain; charset="ISO-8859-1"' } },
  });
  expect(client().show(`${origin}/a`)).toBe('<a>é</a>');
});

test('the end of a redirect is the base', async () => {
  const { origin } = await startServer({ '/a': redirect('new/a#top'), '/new/a': { body: '<a/>' } });
  expect(client().load(`${origin}/a`).tree.baseUri).toBe(`${origin}/new/a`);
});

test('a status is a protocol error', async () => {
  const { origin } = await startServer({ '/part': { status: 206, body: '<a/>' } });
  const { resources } = client();
  expect(resources.tryRead(`${origin}/a`)).toMatchObject({
    category: 'protocol',
    status: 404,
    statusText: 'Not Found',
  });
  expect(resources.tryRead(`${origin}/part`)).toMatchObject({ category: 'protocol', status: 206 });
});

test('a DTD is never fetched', async () => {
  const server = await startServer({
    '/a': { body: '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % p SYSTEM "p.ent">%p;]><a/>' },
  });
  client().load(`${server.origin}/a`);
  expect((await server.takeRequests()).map(({ url }) => url)).toEqual(['/a']);
});

test('a host must be allowed, after a redirect too', async () => {
  const other = await startServer({ '/a': { body: '<a/>' } });
  const server = await startServer({ '/a': { body: '<a/>' }, '/away': redirect(`${other.origin}/a`) });
  const folder = client({}, { hosts: [server.host] });
  expect(folder.show(`${server.origin}/a`)).toBe('<a></a>');
  expect(folder.problem(`${other.origin}/a`)).toContain(`add "${other.host}" to "allow.hosts"`);
  expect(folder.problem(`${server.origin}/away`)).toContain(`add "${other.host}" to "allow.hosts"`);
  expect(await other.takeRequests()).toEqual([]);
});

test('a redirect cannot lead to a file', async () => {
  const folder = client();
  folder.write({ 'a.xml': '<a/>' });
  const { origin } = await startServer({ '/a': redirect(folder.uri('a.xml')) });
  expect(folder.problem(`${origin}/a`)).toContain('not an HTTP URL');
});

test('size, time and redirects are limited', async () => {
  const { origin } = await startServer({
    '/large': { body: 'x'.repeat(2000), stalls: true },
    '/packed': { body: gzipSync('x'.repeat(100_000)), headers: { 'content-encoding': 'gzip' } },
    '/slow': { body: '<a>', stalls: true },
    '/loop': redirect('/loop'),
  });
  const folder = client({ limits: { responseSize: 1000 } });
  expect(folder.problem(`${origin}/large`)).toContain('limits.responseSize');
  expect(folder.problem(`${origin}/packed`)).toContain('limits.responseSize');
  expect(folder.problem(`${origin}/loop`)).toContain('limits.redirects');
  expect(client({ limits: { responseTime: 0.2 } }).problem(`${origin}/slow`)).toContain(
    'limits.responseTime',
  );
});

describe('the cache', () => {
  async function setUp(route) {
    const server = await startServer({ '/a': { body: '<a>1</a>', ...route } });
    const httpCacheFolder = new Project().path('http');
    const run = (options = {}) => client({ httpCacheFolder, ...options });
    const url = `${server.origin}/a`;
    run().load(url);
    await server.takeRequests();
    return { server, httpCacheFolder, run, url };
  }

  test.each([
    [{ etag: '"1"', 'cache-control': 'max-age=3600' }, { etag: '"2"' }],
    [
      { 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' },
      { 'last-modified': 'Tue, 02 Jan 2024 00:00:00 GMT' },
    ],
  ])('revalidates with %j', async (headers, changed) => {
    const { server, run, url } = await setUp({ headers });
    expect(run().show(url)).toBe('<a>1</a>');
    expect(await server.update({ '/a': { body: '<a>2</a>', headers: changed } })).toMatchObject([
      { status: 304 },
    ]);
    expect(run().show(url)).toBe('<a>2</a>');
  });

  test('takes the new fields of a 304', async () => {
    const { server, run, url } = await setUp({ headers: { etag: '"1"' } });
    await server.update({ '/a': { headers: { etag: '"1"', 'cache-control': 'no-store' } } });
    expect(run().show(url)).toBe('<a>1</a>');
    expect(run({ offline: true }).problem(url)).toContain('no copy is cached');
  });

  test('alone serves an offline read', async () => {
    const { server, run, url } = await setUp({});
    expect(run({ offline: true }).show(url)).toBe('<a>1</a>');
    expect(run({ offline: true }).problem(`${url}2`)).toContain('no copy is cached');
    expect(await server.takeRequests()).toEqual([]);
  });

  test.each([
    [503, true],
    [429, true],
    [404, false],
  ])('after status %d the copy is kept: %s', async (status, kept) => {
    const { server, run, url } = await setUp({});
    await server.update({ '/a': { status } });
    expect(run().problem(url)).toContain(`answered ${status}`);
    expect('content' in run({ offline: true }).resources.tryRead(url)).toBe(kept);
  });

  test('a damaged entry costs a request', async () => {
    const { server, httpCacheFolder, run, url } = await setUp({ headers: { etag: '"1"' } });
    writeFileSync(join(httpCacheFolder, readdirSync(httpCacheFolder)[0]), '!', { flag: 'a' });
    expect(run().show(url)).toBe('<a>1</a>');
    expect(await server.takeRequests()).toMatchObject([{ status: 200 }]);
  });

  test('a build asks once, unless the read is fresh', async () => {
    const { server, run, url } = await setUp({ headers: { etag: '"1"' } });
    const { documents, resources } = run();
    documents.load(url);
    documents.loadText(url, null);
    documents.load(url, { fresh: true });
    resources.revalidate();
    documents.loadText(url, null);
    expect(await server.takeRequests()).toMatchObject([
      { status: 304 },
      { status: 200, headers: { 'cache-control': 'no-cache' } },
      { status: 304 },
    ]);
  });
});

import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startServer } from '../../src/preview/server.js';
import { Project } from '../support/project.js';

const FILES = {
  'secret.txt': 'outside the site',
  'dist/index.html': '<!DOCTYPE html><html><!-- <head> --><head><title>é</title></head></html>',
  'dist/Guide é/index.html': Buffer.from('<meta charset="ISO-8859-1">é', 'latin1'),
  'dist/wide.html': Buffer.from('\ufeff<html><head></head>é</html>', 'utf16le').swap16(),
  'dist/digits.bin': '0123456789',
  'dist/empty.css': '',
  'dist/feed.xml': '<feed/>',
  'dist/odd.xml': '<odd/>',
};

const DESCRIPTIONS = {
  'feed.xml': { mediaType: 'application/atom+xml', encoding: 'KOI8-R' },
  'odd.xml': { mediaType: 'text/plain\r\nSet-Cookie: a=b', encoding: 'utf-8\r\nSet-Cookie: a=b' },
};

async function serve(options = { port: 0 }) {
  const project = new Project(FILES);
  const site = { folder: project.path('dist'), basePath: '/docs/', describe: (path) => DESCRIPTIONS[path] };
  const server = await startServer(async () => site, options);
  onTestFinished(() => server.close());
  // Unlike fetch, this sends the path and the Host header just as they are given.
  const get = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(request(server.origin, { path, headers, method }).end(), 'response');
    const bytes = Buffer.concat(await response.toArray());
    return { status: response.statusCode, ...response.headers, bytes, text: bytes.toString() };
  };
  const connect = (since, headers = {}) => {
    const url = `${server.origin.replace('http', 'ws')}/__treepress/reload?since=${since}`;
    const socket = new WebSocket(url, { headers: { Origin: server.origin, ...headers } });
    return once(socket, 'message').then(([data]) => JSON.parse(data));
  };
  return { project, server, get, connect };
}

test('it serves under the base path, with folder indexes', async () => {
  const { get, server } = await serve();
  expect(server.origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await get('/')).toMatchObject({ status: 302, location: '/docs/' });
  expect(await get('/docs/Guide%20%C3%A9?a=1')).toMatchObject({ location: '/docs/Guide%20%C3%A9/?a=1' });
  expect((await get('/docs/')).text).toMatch(/ --><head><script [^>]*><\/script><title>é</);
  expect((await get('/index.html')).status).toBe(404);
  expect((await get('/docs/guide%20%C3%A9/')).status).toBe(404);
  expect(await get('/docs/', {}, 'POST')).toMatchObject({ status: 405, allow: 'GET, HEAD' });
});

test('types and encodings', async () => {
  const { get } = await serve();
  const latin = await get('/docs/Guide%20%C3%A9/');
  expect([latin['content-type'], latin.bytes.at(-1)]).toEqual(['text/html; charset=iso-8859-1', 0xe9]);
  expect((await get('/docs/wide.html')).bytes.swap16().toString('utf16le')).toMatch(/<head><script .*é/);
  expect((await get('/docs/feed.xml'))['content-type']).toBe('application/atom+xml; charset=koi8-r');
  expect(await get('/docs/empty.css')).toMatchObject({ 'content-type': 'text/css; charset=utf-8', text: '' });
  const odd = await get('/docs/odd.xml');
  expect([odd['content-type'], odd['set-cookie']]).toEqual(['application/xml; charset=utf-8', undefined]);
});

test.each([
  ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
  ['bytes=7-', 206, 'bytes 7-9/10', '789'],
  ['bytes=-2', 206, 'bytes 8-9/10', '89'],
  ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
  ['bytes=10-', 416, 'bytes */10', expect.any(String)],
  ['bytes=0-1,4-5', 200, undefined, '0123456789'],
])('the range %s', async (range, ...expected) => {
  const response = await (await serve()).get('/docs/digits.bin', { range });
  expect([response.status, response['content-range'], response.text]).toEqual(expected);
});

test('404 pages', async () => {
  const { get, project } = await serve();
  const builtIn = await get('/docs/"><img/src=x>');
  expect(builtIn.status).toBe(404);
  expect(builtIn.text).not.toContain('<img');
  project.write({ 'dist/404.html': '<p>Lost' });
  expect(await get('/docs/a/b')).toMatchObject({ status: 404, text: expect.stringContaining('<p>Lost') });
});

test('nothing outside the site is served', async () => {
  const { get, project } = await serve();
  symlinkSync(project.path('secret.txt'), project.path('dist/link.txt'));
  symlinkSync(project.root, project.path('dist/up'));
  const paths = ['../', '%2e%2e/', '..%2f', '..%5c', 'up/', '%00', '%', `${project.root}/`];
  for (const path of [...paths.map((start) => `${start}secret.txt`), 'link.txt']) {
    expect((await get(`/docs/${path}`)).status, path).toBe(404);
  }
});

test('unknown hosts and origins are refused', async () => {
  const { get, connect } = await serve({ port: 0, acceptHosts: ['.preview.test'] });
  const refused = await get('/docs/', { Host: 'other.test' });
  expect(refused).toMatchObject({ status: 403, text: expect.stringContaining('--accept-host other.test') });
  expect((await get('/docs/', { Host: 'notpreview.test' })).status).toBe(403);
  for (const Host of ['localhost:1', '[::1]', 'a.preview.test']) {
    expect((await get('/docs/', { Host })).status).toBe(200);
  }
  await expect(connect('', { Host: 'other.test', Origin: 'http://other.test' })).rejects.toThrow('403');
  await expect(connect('', { Origin: 'http://other.test' })).rejects.toThrow('403');
});

test('a page that connects late learns what it missed', async () => {
  const { server, connect } = await serve();
  server.channel.announce(['a.html'], []);
  const loadedAt = server.channel.build;
  server.channel.announce(['b.html'], []);
  expect((await connect(loadedAt)).changed).toEqual(['b.html']);
  expect((await connect('an-earlier-run.1')).changed).toBeNull();
});

test('a busy port is passed over, unless it was asked for', async () => {
  const first = Number(new URL((await serve({})).server.origin).port);
  expect(Number(new URL((await serve({})).server.origin).port)).toBeGreaterThan(first);
  await expect(serve({ port: first })).rejects.toThrow('the port is in use');
});

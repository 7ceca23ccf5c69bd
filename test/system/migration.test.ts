import { expect, test } from 'vitest';
import { BROWSER_SITE } from '../support/browser-site.js';
import { publish, useBrowser } from '../support/browser.js';
import { Project } from '../support/project.js';

const open = useBrowser();

async function migrated() {
  const project = new Project(BROWSER_SITE);
  expect(await project.build(['--url', '/old/', '--forward-xml'])).toMatchObject({ status: 0 });
  return publish(project.path('dist'), '/old/');
}

test('a migrated site can be clicked through', async () => {
  const url = await migrated();
  const { page, problems } = await open(url);
  for (const [name, path] of [
    ['Tea', 'news/tea.html#end'],
    ['Home', ''],
  ]) {
    await page.getByRole('link', { name }).click();
    await page.waitForURL(url + path);
    expect(await page.textContent('h1')).toBe(name);
  }
  expect(problems).toEqual([]);
});

test.each([
  [true, 'news/tea.html?a=1#end'],
  [false, 'news/tea.html'],
])('an old address leads to its page (JavaScript: %s)', async (javaScriptEnabled, path) => {
  const url = await migrated();
  const { page } = await open(url, { javaScriptEnabled });
  await page.goto(`${url}news/tea.xml?a=1#end`, { waitUntil: 'commit' });
  await page.waitForURL(url + path);
  expect(await page.textContent('h1')).toBe('Tea');
});

import axe from 'axe-core';
import { expect, test } from 'vitest';
import { publish, useBrowser } from '../support/browser.js';
import { eventually } from '../support/preview.js';
import { Project } from '../support/project.js';

const open = useBrowser();

const PHONE = { viewport: { width: 360, height: 740 } };
const DESKTOP = { viewport: { width: 1280, height: 800 } };

async function starter(name, basePath = '/some/path/') {
  const project = new Project();
  await project.run(['init', '--template', name]);
  const built = await project.build(['--strict', '--url', `https://example.org${basePath}`]);
  expect(built).toMatchObject({ status: 0, diagnostics: [] });
  return { project, url: await publish(project.path('dist'), basePath) };
}

async function follow(view, name, heading) {
  await view.getByRole('link', { name }).first().click();
  await eventually(async () => expect(await view.locator('h1').first().textContent()).toMatch(heading));
}

test.each(['/', '/some/path/'])('the blog under %s can be read without JavaScript', async (basePath) => {
  const { url } = await starter('blog', basePath);
  const { page, problems } = await open(url, { javaScriptEnabled: false });
  await follow(page, 'Older', 'Earlier posts');
  await follow(page, 'Putting it online', 'Putting it online');
  await follow(page, 'Getting started', 'Tagged “Getting started”');
  await follow(page, 'Archive', 'Archive');
  await follow(page, 'Welcome to your new blog', 'Welcome');
  await follow(page, 'the next step', 'Changing the look');
  expect(page.url()).toBe(`${url}posts/changing-the-look/#colours-and-type`);
  expect(problems).toEqual([]);
});

test.each(['/', '/some/path/'])('the docs under %s can be searched by keyboard', async (basePath) => {
  const { url } = await starter('docs', basePath);
  const { page, problems } = await open(url, DESKTOP);
  await page.keyboard.press('/');
  await page.keyboard.type('footnote');
  await eventually(async () =>
    expect(await page.textContent('.results')).toMatch(/^1 page foundWriting pages/),
  );
  await page.keyboard.press('Enter');
  await page.waitForURL(`${url}writing/`);
  await follow(page, 'Next', 'The handbook');
  await follow(page, 'Next', 'Planning');
  await follow(page, 'Reviewing', 'Reviewing');
  await follow(page, 'Previous', 'Drafting');
  expect(problems).toEqual([]);
});

test("the docs' menu opens on a phone without JavaScript", async () => {
  const { page } = await open((await starter('docs')).url, { ...PHONE, javaScriptEnabled: false });
  const sidebar = page.getByRole('navigation', { name: 'Pages', exact: true });
  expect(await sidebar.isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Menu' }).click();
  await sidebar.getByRole('link', { name: 'Drafting' }).click();
  await page.waitForURL('**/handbook/drafting/');
});

test("the frames' contents steer the body", async () => {
  const { page, problems } = await open((await starter('frames')).url, DESKTOP);
  await page.frame('contents').getByRole('link', { name: 'Clove hitch' }).click();
  await page.frame('body').waitForURL('**/clove-hitch.html');
  await follow(page.frame('body'), 'Next', /sheet bend/i);
  expect(problems).toEqual([]);
});

test.each(['/', '/some/path/'])(
  'the DocBook manual under %s has a page for each chapter',
  async (basePath) => {
    const { url } = await starter('docbook', basePath);
    const { page, problems } = await open(url);
    await follow(page, 'Writing', /Chapter\s1/);
    await page.click('a[rel=next]');
    await page.waitForURL(`${url}customizing.html`);
    expect(problems).toEqual([]);
  },
);

test.each(['blog', 'docs', 'frames', 'docbook'])('%s is accessible, and fits the screen', async (name) => {
  const { project, url } = await starter(name);
  const paths = Object.keys(project.tree()).filter((path) => path.endsWith('.html'));
  const faults = [];
  for (const options of [
    { ...DESKTOP, colorScheme: 'light' },
    { ...PHONE, colorScheme: 'dark' },
  ]) {
    const { page, problems } = await open(url, options);
    for (const path of paths) {
      await page.goto(url + path);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run({ iframes: false, resultTypes: ["violations"] })');
      for (const { impact, id, nodes } of violations) {
        if (impact === 'serious' || impact === 'critical') faults.push(`${path}: ${id} at ${nodes[0].html}`);
      }
      if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) {
        faults.push(`${path}: too wide`);
      }
    }
    faults.push(...problems);
  }
  expect(paths.length).toBeGreaterThan(2);
  expect(faults).toEqual([]);
});

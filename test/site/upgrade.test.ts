import { cpSync, renameSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project.js';

/** A site as a release left it. Git ignores `.treepress/` and `dist/`, so the fixture has other names for them. */
function builtByRelease(format: string) {
  const project = new Project();
  cpSync(fileURLToPath(new URL(`fixtures/${format}`, import.meta.url)), project.root, { recursive: true });
  renameSync(project.path('state'), project.path('.treepress'));
  renameSync(project.path('output'), project.path('dist'));
  return project;
}

describe.each(['format-1'])('state in %s', (format) => {
  test('still explains the last build', async () => {
    const { status, stdout } = await builtByRelease(format).run(['explain', 'kept.html']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Source +content\/kept\.xml/);
    expect(stdout).toContain('/motto.xml');
  });

  test('still knows its outputs and its remote documents', async () => {
    const project = builtByRelease(format);
    project.remove('content/withdrawn.xml');
    project.write({ 'dist/CNAME': 'example.org' });
    expect(await project.build(['--offline'])).toMatchObject({
      status: 0,
      ran: 1,
      written: [],
      removed: ['withdrawn.html'],
    });
    expect(project.tree()).toEqual({ CNAME: 'example.org', 'kept.html': 'Kept, grow well' });
    expect((await project.run(['explain', 'kept.html'])).stdout).toContain('because another release');
    expect(await project.build(['--offline'])).toMatchObject({ status: 0, ran: 0, reused: 1 });
  });
});

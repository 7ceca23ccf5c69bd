import { once } from 'node:events';
import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';

test('a build finishes when nothing reads what it prints', async () => {
  const project = new Project({
    'a.xml': '<?xml-stylesheet href="a.xsl"?><a/>',
    'a.xsl': stylesheet('<xsl:template match="/"><xsl:message>Working</xsl:message><p/></xsl:template>'),
  });
  const child = project.start(['build', '--json']);
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(project.exists('dist/a.html')).toBe(true);
});

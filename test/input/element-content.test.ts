import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { showing } from './support.js';

test('whitespace in element content is dropped from XSLT 2.0 on, whatever was read before', async () => {
  const counts = "concat(count(document('a.txt')/a/text()), count(document('a.txt')//b/text()))";
  const project = new Project({
    'a.txt': '<!DOCTYPE a [<!ELEMENT a (b)+><!ELEMENT b (#PCDATA)>]><a> <b> </b> </a>',
    '1.xml': '<?xml-stylesheet href="1.xsl"?><a/>',
    '2.xml': '<?xml-stylesheet href="2.xsl"?><a/>',
    '1.xsl': showing(counts, '1.0'),
    '2.xsl': showing(counts, '2.0'),
  });
  await project.build(['--jobs', '1']);
  expect(project.tree()).toMatchObject({ '1.html': '21', '2.html': '01' });
});

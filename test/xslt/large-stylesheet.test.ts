import { expect, test, vi } from 'vitest';
import { transform } from '../support/transformation.js';

test.each([
  [10, 0],
  [6000, 1],
])('a stylesheet with %i more rules tells its host %i times that it is large', (rules, times) => {
  const onLarge = vi.fn();
  const module = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    ${'<xsl:template match="no"/>'.repeat(rules / 2)}</xsl:stylesheet>`;
  const declarations = '<xsl:include href="a.xsl"/><xsl:include href="b.xsl"/>';
  transform('', { declarations, files: { 'a.xsl': module, 'b.xsl': module }, compile: { onLarge } });
  expect(onLarge).toHaveBeenCalledTimes(times);
});

test('one template may name thousands of different elements', () => {
  const names = Array.from({ length: 3000 }, (_, n) => `e${n}`);
  const body = names.map((name) => `<${name}><xsl:value-of select="name(*)"/></${name}>`).join('');
  expect(transform(body).text).toContain(names.map((name) => `<${name}>in</${name}>`).join(''));
});

import { expect, test } from 'vitest';
import { errorOf, run } from './support.js';

const next = '<xsl:value-of select="$n + 1"/>';

test('one expression means in each place what its names mean there', () => {
  const body = `${next}<xsl:for-each select="."><xsl:variable name="n" select="4"/>${next}</xsl:for-each>${next}`;
  expect(run(body, '<xsl:variable name="n" select="1"/>')).toBe('252');
  const count = (uri: string) => `<xsl:value-of xmlns:p="${uri}" select="count(p:in)"/>`;
  expect(run(count('urn:a') + count('urn:b'), '', '<in xmlns="urn:b"/>')).toBe('01');
});

test('an expression that was right in one place is still checked in the next', () => {
  const body = `<xsl:for-each select="."><xsl:variable name="n" select="4"/>${next}</xsl:for-each>${next}`;
  expect(errorOf(() => run(body)).code).toBe('XPST0008');
});

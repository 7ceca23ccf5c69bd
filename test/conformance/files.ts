import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { Documents } from '../../src/documents/documents.js';
import { Resources, type ResourceOptions } from '../../src/resources/resources.js';
import { childrenOf } from '../../src/tree/accessors.js';
import type { XdmNode } from '../../src/tree/node.js';
import { canonicalForm } from './canonical.js';

/** A loader that never touches the network. */
export function offlineLoader(
  resolver?: ResourceOptions['resolver'],
  options: { xinclude?: boolean } = {},
): Documents {
  return new Documents({
    resources: new Resources({ resolver, offline: true }),
    report: () => {},
    ...options,
  });
}

/** Decodes by the byte-order mark, else by the encoding that is given or declared, else as UTF-8. */
export function decode(bytes: Uint8Array, encoding?: string): string {
  const buffer = Buffer.from(bytes);
  const start = buffer.toString('latin1', 0, 200);
  if (/^(\xFF\xFE|\xFE\xFF)/.test(start)) return iconv.decode(buffer, 'utf-16');
  return iconv.decode(buffer, encoding ?? /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ?? 'utf-8');
}

export function readText(path: string, encoding?: string): string {
  return decode(readFileSync(path), encoding);
}

const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const DOCTYPE = /<!DOCTYPE[^>[]*(\[.*?\]\s*)?>/s;

export function doctypeOf(text: string): string {
  return DOCTYPE.exec(text)?.[0] ?? '';
}

export const parser = offlineLoader();

/** The canonical form of serialized XML, which need not have one root. The prolog's declarations are dropped. */
export function canonicalXml(text: string, ignorePrefixes = false, version = '1.0'): string {
  const declared = /version=["']([\d.]+)/.exec(DECLARATION.exec(text)?.[0] ?? '')?.[1] ?? version;
  const content = text.replace(DECLARATION, '').replace(DOCTYPE, '');
  const document = parser.parse(`<?xml version="${declared}"?><wrapper>${content}</wrapper>`, null, false);
  return canonicalContent(childrenOf(document.firstChild!), ignorePrefixes);
}

/** Whitespace around the markup of a document is not part of it, since a parser drops it. */
export function canonicalContent(nodes: readonly XdmNode[], ignorePrefixes: boolean): string {
  const forms = nodes.map((node) => canonicalForm(node, ignorePrefixes));
  const isMarkup = (form: string) => form.startsWith('<');
  const isDocument =
    forms.some(isMarkup) && forms.every((form) => isMarkup(form) || !/[^ \t\r\n]/.test(form));
  return (isDocument ? forms.filter(isMarkup) : forms).join('');
}

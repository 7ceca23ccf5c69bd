/** Checks an XSLT element against its syntax summary. */
import { warning } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { trimSpace } from '../../tree/characters.js';
import { XSLT_NS } from '../../tree/namespace-uris.js';
import type { Compilation } from '../compiler/compilation.js';
import { elementKinds, syntaxOf, type ElementSyntax } from './elements.js';
import { STANDARD_ATTRIBUTES } from './settings.js';
import { StyleText, isKind, spanOf, type StyleElement, type StyleNode } from './style-element.js';

export function checkValidation(element: StyleElement): void {
  const validation = element.standardAttribute('validation')?.trim();
  const type = element.standardAttribute('type');
  if (type !== undefined && validation !== undefined) {
    element.fail('XTSE1505', 'The attributes type and validation cannot be used together.');
  }
  if (validation !== undefined && !['strict', 'lax', 'preserve', 'strip'].includes(validation)) {
    element.fail('XTSE0020', 'validation must be strict, lax, preserve or strip.', 'validation');
  }
  const refused = validation === 'strict' || (validation === 'lax' && element.kind === 'result-document');
  if (type !== undefined || refused) {
    const attribute = refused ? 'validation' : 'type';
    element.fail(
      'XTSE1660',
      'There is no schema support to validate with.',
      attribute,
      `Remove ${attribute}.`,
    );
  }
}

function checkAttribute(
  element: StyleElement,
  name: string,
  syntax: ElementSyntax,
  compilation: Compilation,
): void {
  const declared = syntax.attributes.get(name);
  const { lexical } = element.name;
  if (!declared) {
    if (STANDARD_ATTRIBUTES.has(name) || element.forwardsCompatible) return;
    const message = `${lexical} has no attribute named "${name}".`;
    const remedy = didYouMean(name, [...syntax.attributes.keys(), ...STANDARD_ATTRIBUTES]);
    if (!compilation.xslt10) element.fail('XTSE0090', message, name, remedy);
    // xsltproc and browsers ignore it, so stylesheets that have one are in use.
    return compilation.report(
      warning('XTSE0090', message, { location: spanOf(element.placeOf(name)), remedy }),
    );
  }
  if (!declared.values) return;
  const value = element.attribute(name)!;
  if (declared.values.includes(trimSpace(value))) return;
  const choices = declared.values.filter((choice) => !['true', 'false', '1', '0'].includes(choice));
  const message = `${name}="${value}" is not valid on ${lexical}: it must be one of ${choices.join(', ')}.`;
  element.fail('XTSE0020', message, name, didYouMean(value, choices));
}

export function checkAttributes(
  element: StyleElement,
  syntax: ElementSyntax,
  compilation: Compilation,
): void {
  for (let attribute = element.node.firstAttribute; attribute; attribute = attribute.nextSibling) {
    const { uri, local, lexical } = attribute.name;
    if (uri === XSLT_NS && !element.forwardsCompatible) {
      element.fail('XTSE0090', `${element.name.lexical} has no attribute named "${lexical}".`, local);
    }
    if (uri === '') {
      checkAttribute(element, local.startsWith('_') ? local.slice(1) : local, syntax, compilation);
    }
  }
  if (syntax.attributes.has('validation')) checkValidation(element);
  for (const name of syntax.required) {
    if (!element.has(name)) element.fail('XTSE0010', `${element.name.lexical} needs a "${name}" attribute.`);
  }
}

export function refuseElement(element: StyleElement): never {
  const { kind, name, parent } = element;
  if (kind && !syntaxOf(kind)) {
    element.fail(
      'XTSE0010',
      `There is no XSLT element named ${name.lexical}.`,
      undefined,
      didYouMean(kind, elementKinds()),
    );
  }
  const code = { include: 'XTSE0170', import: 'XTSE0190' }[kind] ?? 'XTSE0010';
  const leading = ['param', 'sort', 'context-item'].includes(kind);
  const remedy = leading
    ? `Where ${name.lexical} is allowed, it must come before all other content.`
    : undefined;
  return element.fail(
    code,
    `${name.lexical} is not allowed at this place in ${parent?.name.lexical}.`,
    undefined,
    remedy,
  );
}

/** xsltproc skips what does not belong in these, so stylesheets that have such a slip are in use. */
const LENIENT_PARENTS = ['apply-templates', 'call-template', 'choose', 'copy-of'];

function refuseChild(element: StyleElement, child: StyleNode, allowed: readonly string[]): never {
  const { lexical } = element.name;
  if (allowed.length === 0) element.fail('XTSE0260', `${lexical} must be empty.`);
  if (!(child instanceof StyleText)) refuseElement(child);
  return element.fail(
    'XTSE0010',
    `${lexical} cannot hold the text "${trimSpace(child.value).slice(0, 40)}".`,
  );
}

/** Takes out the children that it tolerates. */
export function checkChildren(
  element: StyleElement,
  { children: allowed }: ElementSyntax,
  compilation: Compilation,
): void {
  if (allowed === null) return;
  const { children } = element;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (!(child instanceof StyleText) && allowed.includes(child.kind)) continue;
    if (!LENIENT_PARENTS.includes(element.kind)) refuseChild(element, child, allowed);
    compilation.tolerate(() => refuseChild(element, child, allowed));
    children.splice(index--, 1);
  }
}

/** For the elements whose value comes from either a `select` attribute or their content. */
export function refuseContentWithSelect(element: StyleElement, code: string, attribute = 'select'): void {
  if (element.children.length === 0 || !element.has(attribute)) return;
  if (element.children.some((child) => !isKind(child, 'fallback'))) {
    const message = `${element.name.lexical} cannot have both a ${attribute} attribute and content.`;
    element.fail(code, message, attribute, 'Remove one of them.');
  }
}

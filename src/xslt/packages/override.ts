/** `xsl:override`: XSLT 3.0, section 3.5.3.3. */
import { NO_NAME } from '../../tree/qname.js';
import { ANY_SEQUENCE, type SequenceType } from '../../xpath/types/sequence-type.js';
import { isSubtype } from '../../xpath/types/subtypes.js';
import { AttributeSet } from '../declarations/attribute-set.js';
import { StylesheetFunction } from '../declarations/function.js';
import { GlobalVariable } from '../declarations/global-variable.js';
import type { Mode } from '../declarations/mode.js';
import { Template } from '../declarations/template.js';
import { declareRules, modeNamesOf } from '../declarations/template-rules.js';
import type { Declaration } from '../syntax/modules.js';
import type { StyleElement } from '../syntax/style-element.js';
import { describeComponent, type Component, type Declared } from './component.js';
import type { Package } from './package.js';

function sameType(a: SequenceType | null | undefined, b: SequenceType | null | undefined): boolean {
  return isSubtype(a ?? ANY_SEQUENCE, b ?? ANY_SEQUENCE) && isSubtype(b ?? ANY_SEQUENCE, a ?? ANY_SEQUENCE);
}

function templatesAgree(template: Template, original: Template): boolean {
  const kept = original.parameters.every(({ name, tunnel, required, type }) => {
    const parameter = template.parameterNamed(name);
    if (!parameter) return tunnel;
    return (
      parameter.tunnel === tunnel &&
      sameType(parameter.type, type) &&
      (tunnel || parameter.required === required)
    );
  });
  const [item, originalItem] = [template.contextItem, original.contextItem];
  return (
    kept &&
    template.parameters.every(({ name, required }) => !required || original.parameterNamed(name)) &&
    sameType(template.type, original.type) &&
    (item?.use ?? 'optional') === (originalItem?.use ?? 'optional') &&
    sameType(item?.type, originalItem?.type)
  );
}

function functionsAgree({ signature, element }: StylesheetFunction, original: StylesheetFunction): boolean {
  return (
    sameType(signature.result, original.signature.result) &&
    signature.parameters.every((type, index) => sameType(type, original.signature.parameters[index])) &&
    (original.element.boolean('new-each-time') !== false || element.boolean('new-each-time') === false)
  );
}

function isCompatible(component: Component, original: Component): boolean {
  if (component.kind === 'template') return templatesAgree(component, original as Template);
  if (component.kind === 'function') return functionsAgree(component, original as StylesheetFunction);
  if (component.kind !== 'variable' || !component.type) return true;
  return sameType(component.type, (original as GlobalVariable).type);
}

function override(component: Component, used: Package, owner: Package): void {
  const { kind, name, arity, element } = component;
  const what = describeComponent(component);
  const rival = owner.find(kind, name, arity);
  if (rival) element.conflict('XTSE3055', `The ${what} is declared twice.`, rival.element);
  const { component: original, visibility } =
    used.member(kind, name, arity) ??
    element.fail('XTSE3058', `The used package has no ${what} to override.`);
  if (visibility !== 'public' && visibility !== 'abstract') {
    element.conflict(
      'XTSE3060',
      `The ${what} is ${visibility}, so it cannot be overridden.`,
      original.element,
    );
  }
  if (!isCompatible(component, original)) {
    element.conflict(
      'XTSE3070',
      `The ${what} must have the signature of the one it overrides.`,
      original.element,
    );
  }
  (component as Declared).original = original;
  (original as Declared).overriddenBy = component;
  owner.add(component, 'private');
}

function overriddenModes(element: StyleElement, used: Package): Mode[] {
  const names = modeNamesOf(element);
  if (names === 'all' || names.includes(NO_NAME)) {
    element.fail('XTSE3440', 'A template rule in xsl:override must be in a named mode.');
  }
  return names.map((name) => {
    const { component, visibility } =
      used.member('mode', name) ??
      element.fail('XTSE3058', `The used package has no mode "${name.lexical}".`);
    if (visibility !== 'public') {
      element.fail(
        'XTSE3060',
        `The mode "${name.lexical}" is ${visibility}, so it takes no more rules.`,
        'mode',
      );
    }
    return component as Mode;
  });
}

export function declareOverrides({ element: use, level }: Declaration, used: Package, owner: Package): void {
  const elements = use.childrenNamed('override').flatMap(({ children }) => children as StyleElement[]);
  for (const element of elements) {
    if (element.kind === 'template') {
      const template = new Template({ element, level }, owner);
      if (element.has('match')) declareRules(template, overriddenModes(element, used));
      if (element.has('name')) override(template, used, owner);
    } else if (element.kind === 'function') {
      override(new StylesheetFunction(element, owner), used, owner);
    } else if (element.kind === 'attribute-set') {
      override(new AttributeSet([element], owner), used, owner);
    } else {
      override(new GlobalVariable(element, owner), used, owner);
    }
  }
}

import { describeComponent, type Component } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import { refuseElement } from '../syntax/check.js';
import { isDeclaration } from '../syntax/elements.js';
import type { Declaration } from '../syntax/modules.js';
import { declareAccumulators } from './accumulator.js';
import { AttributeSet } from './attribute-set.js';
import { declareCharacterMaps } from './character-map.js';
import { declareGlobalContextItem } from './context-item.js';
import { declareDecimalFormats } from './decimal-format.js';
import { Contest, groupByName, type Declarer } from './declarer.js';
import { StylesheetFunction } from './function.js';
import { GlobalVariable } from './global-variable.js';
import { declareKeys } from './key.js';
import { Mode, modeNamed } from './mode.js';
import { declareOutputs } from './output.js';
import { declareSpaceRules } from './space.js';
import { Template } from './template.js';
import { declareRules, modeNamesOf } from './template-rules.js';

function addOwn(component: Component, owner: Package): void {
  const rival = owner.find(component.kind, component.name, component.arity);
  if (rival) {
    const code = rival.package === owner ? 'XTSE3055' : 'XTSE3050';
    const message = `The ${describeComponent(component)} is declared here and comes from xsl:use-package too.`;
    component.element.conflict(code, message, rival.element);
  }
  owner.add(component, 'private');
}

/** For the kinds of component of which one declaration wins. */
function ranked(
  code: string,
  create: (declaration: Declaration, owner: Package) => Component | null,
): Declarer {
  return (declarations, owner) => {
    const describe = (_: string, component: Component): string =>
      `The ${describeComponent(component)} is declared twice.`;
    const contest = new Contest(owner, { code, describe });
    for (const declaration of declarations) {
      owner.compilation.attempt(() => {
        const component = create(declaration, owner);
        if (component) contest.claim(`${component.name.expanded}#${component.arity}`, declaration, component);
      });
    }
    for (const component of contest.winners().values()) addOwn(component, owner);
  };
}

/** For the kinds whose declarations are combined. */
function combined(create: (declarations: Declaration[], owner: Package) => Component): Declarer {
  return (declarations, owner) => {
    for (const group of groupByName(declarations).values()) addOwn(create(group, owner), owner);
  };
}

function createAttributeSet(declarations: readonly Declaration[], owner: Package): AttributeSet {
  const elements = declarations.map(({ element }) => element);
  return new AttributeSet(elements, owner);
}

/** Returns the template if it has a name, and so is a component. */
function declareTemplate(declaration: Declaration, owner: Package): Template | null {
  const template = new Template(declaration, owner);
  const { element } = declaration;
  if (template.isRule) {
    const names = modeNamesOf(element);
    declareRules(template, names === 'all' ? names : names.map((name) => modeNamed(name, element, owner)));
  }
  return element.kind && element.has('name') ? template : null;
}

/** Of two parameters with one name and precedence, xsltproc keeps the first. */
const declareVariables: Declarer = (declarations, owner) => {
  const { compilation } = owner;
  const latest = new Map<string | undefined, Declaration>();
  const isKept = (declaration: Declaration): boolean => {
    const { element, level } = declaration;
    const name = element.token('name');
    const earlier = latest.get(name);
    if (earlier?.level === level && element.kind === 'param' && !name?.includes(':')) {
      compilation.tolerate(() =>
        element.conflict('XTSE0630', `The parameter $${name} is declared twice.`, earlier.element),
      );
      return false;
    }
    latest.set(name, declaration);
    return true;
  };
  const declare = ranked('XTSE0630', ({ element }) => new GlobalVariable(element, owner));
  declare(compilation.xslt10 ? declarations.filter(isKept) : declarations, owner);
};

/** In the order in which they need each other. A simplified stylesheet has no kind. */
const DECLARERS: readonly (readonly [kinds: readonly string[], declare: Declarer])[] = [
  [['decimal-format'], declareDecimalFormats],
  [['character-map'], declareCharacterMaps],
  [['output'], declareOutputs],
  [['strip-space', 'preserve-space'], declareSpaceRules],
  [['namespace-alias'], (declarations, owner) => owner.aliases.declare(declarations, owner)],
  [['global-context-item'], declareGlobalContextItem],
  [['key'], declareKeys],
  [['accumulator'], declareAccumulators],
  [['mode'], combined((group, owner) => Mode.declared(group, owner))],
  [['attribute-set'], combined(createAttributeSet)],
  [['variable', 'param'], declareVariables],
  [['function'], ranked('XTSE0770', ({ element }, owner) => new StylesheetFunction(element, owner))],
  [['template', ''], ranked('XTSE0660', declareTemplate)],
];

function requireSameAnnotations(declarations: readonly Declaration[]): void {
  const modules = [...new Set(declarations.map(({ element }) => element.parent))];
  const [strips, preserves] = ['strip', 'preserve'].map((value) =>
    modules.find((module) => module?.token('input-type-annotations') === value),
  );
  if (strips && preserves) {
    strips.conflict('XTSE0265', 'Two modules disagree on input-type-annotations.', preserves);
  }
}

export function declareAll(declarations: readonly Declaration[], owner: Package): void {
  const { compilation } = owner;
  requireSameAnnotations(declarations);
  const isExtension = ({ element }: Declaration): boolean => element.kind === '' && element.parent !== null;
  const standard = declarations.filter((declaration) => !isExtension(declaration));

  for (const { element } of standard) {
    if (element.kind && !isDeclaration(element.kind) && !element.forwardsCompatible) {
      compilation.attempt(() => refuseElement(element));
    }
  }
  for (const [kinds, declare] of DECLARERS) {
    const ofKinds = standard.filter(({ element }) => kinds.includes(element.kind));
    compilation.attempt(() => declare(ofKinds, owner));
  }
  const { principal } = owner;
  const defaultMode = principal?.settings.defaultMode;
  if (defaultMode) compilation.attempt(() => modeNamed(defaultMode, principal, owner));
  const extensions = declarations.filter(isExtension);
  for (const [fingerprint, { declare }] of compilation.declarations) {
    const ofName = extensions.filter(({ element }) => element.name.fingerprint === fingerprint);
    compilation.attempt(() => declare(ofName, owner));
  }
}

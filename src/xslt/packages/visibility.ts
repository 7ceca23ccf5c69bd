/** `xsl:expose` and `xsl:accept`: XSLT 3.0, section 3.5.3. */
import { NO_NAME } from '../../tree/qname.js';
import type { Declaration } from '../syntax/modules.js';
import { matchesName, specificityOf } from '../syntax/name-tests.js';
import type { StyleElement } from '../syntax/style-element.js';
import { describeComponent, type Component, type Visibility } from './component.js';
import type { Package } from './package.js';

/** One token of a `names` attribute. */
export interface Selector {
  readonly element: StyleElement;
  readonly token: string;
  readonly visibility: Visibility;
  readonly specificity: number;
  selects(component: Component): boolean;
}

/** The specificity of a token that is no wildcard. */
export const BY_NAME = 2;

function selectorFor(element: StyleElement, token: string, owner: Package): Selector {
  const kind = element.token('component');
  const [, name, arity] = /^(.*?)(?:#(\d+))?$/s.exec(token)!;
  const test = owner.statics.nameTest(element, 'names', name, false);
  const specificity = specificityOf(test);
  if (kind === '*' && specificity === BY_NAME) {
    const code = element.kind === 'expose' ? 'XTSE3022' : 'XTSE3032';
    element.fail(code, `With component="*", "${token}" must be a wildcard.`, 'names');
  }
  if (arity !== undefined && kind !== 'function') {
    element.fail('XTSE0020', `"${token}" has an arity, which only functions have.`, 'names');
  }
  const selects = (component: Component): boolean =>
    (kind === '*' || kind === component.kind) &&
    component.name !== NO_NAME &&
    matchesName(test, component.name) &&
    (arity === undefined ? kind !== 'function' || specificity < BY_NAME : Number(arity) === component.arity);
  return { element, token, visibility: element.token('visibility') as Visibility, specificity, selects };
}

/** The one that decides comes first. */
export function selectorsOf(elements: readonly StyleElement[], owner: Package): Selector[] {
  const selectors = elements.flatMap((element) =>
    element.tokens('names').map((token) => selectorFor(element, token, owner)),
  );
  return selectors.reverse().sort((a, b) => b.specificity - a.specificity);
}

export function requireMatches(
  selectors: readonly Selector[],
  components: readonly Component[],
  code: string,
): void {
  for (const { element, token, specificity, selects } of selectors) {
    if (specificity === BY_NAME && !components.some(selects)) {
      element.fail(
        code,
        `There is no ${element.token('component')} named "${token}" to ${element.kind}.`,
        'names',
      );
    }
  }
}

/** A visibility can be narrowed, but not widened. */
export function mayBecome(from: Visibility, to: Visibility): boolean {
  if (from === to || to === 'hidden') return true;
  return from === 'public' ? to !== 'abstract' : from === 'final' && to === 'private';
}

function exposedVisibility(component: Component, selector: Selector | undefined): Visibility | undefined {
  const declared = component.declaredVisibility;
  if (!selector || (declared && selector.specificity < BY_NAME)) return declared;
  const { element, visibility } = selector;
  if (declared ? !mayBecome(declared, visibility) : visibility === 'abstract') {
    const message = `The ${describeComponent(component)} is ${declared ?? 'not abstract'}, and cannot become ${visibility}.`;
    element.fail(declared ? 'XTSE3010' : 'XTSE3025', message, 'visibility');
  }
  return visibility;
}

/** A stylesheet parameter is always public. */
function isExposable({ element }: Component): boolean {
  return element.kind !== 'param';
}

/** Settles the visibility of a package's own components. */
export function expose(declarations: readonly Declaration[], owner: Package): void {
  const elements = declarations.map(({ element }) => element);
  for (const element of elements) {
    if (element.parent?.kind !== 'package') {
      element.fail('XTSE0010', 'xsl:expose must be a child of xsl:package.');
    }
  }
  const selectors = selectorsOf(elements, owner);
  const members = owner.allMembers().filter(({ component }) => component.package === owner);
  const exposable = members.map(({ component }) => component).filter(isExposable);
  for (const member of members) {
    const { component } = member;
    const selector = isExposable(component) ? selectors.find(({ selects }) => selects(component)) : undefined;
    if (component.kind === 'mode' && selector?.visibility === 'private') component.isExposedAsPrivate = true;
    const isEntryPoint = !owner.isExplicit && (component.kind === 'template' || component.kind === 'mode');
    member.visibility = exposedVisibility(component, selector) ?? (isEntryPoint ? 'public' : 'private');
  }
  requireMatches(selectors, exposable, 'XTSE3020');
}

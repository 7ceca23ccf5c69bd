/** `xsl:use-package`: XSLT 3.0, section 3.5.2. */
import { attributeValue } from '../../tree/accessors.js';
import { trimSpace } from '../../tree/characters.js';
import type { XdmNode } from '../../tree/node.js';
import type { CompileOptions } from '../api.js';
import { loadModule, type Declaration } from '../syntax/modules.js';
import type { StyleElement } from '../syntax/style-element.js';
import { describeComponent, type Component, type Visibility } from './component.js';
import { declareOverrides } from './override.js';
import type { Member, Package } from './package.js';
import { compareVersions, parseVersion, parseVersionRanges, type Version } from './versions.js';
import { BY_NAME, mayBecome, requireMatches, selectorsOf, type Selector } from './visibility.js';

/** The URI of the highest version that fits. */
export function findPackage(
  wanted: string,
  fits: (version: Version) => boolean,
  options: CompileOptions,
): string | undefined {
  const candidates = (options.packages ?? []).flatMap(({ uri, name, version }) => {
    const declared = (attribute: string): string | undefined =>
      attributeValue(loadModule(uri, { options }), attribute);
    if (trimSpace(name ?? declared('name') ?? '') !== wanted) return [];
    const parsed = parseVersion(version ?? declared('package-version') ?? '1');
    return parsed && fits(parsed) ? [{ uri, version: parsed }] : [];
  });
  return candidates.sort((a, b) => compareVersions(b.version, a.version))[0]?.uri;
}

function locate(element: StyleElement, { compilation }: Package): string {
  const wanted = element.token('name')!;
  const ranges = element.attribute('package-version') ?? '*';
  const fits =
    parseVersionRanges(ranges) ??
    element.fail('XTSE0020', `"${ranges}" is not a version range.`, 'package-version');
  const version = element.has('package-version') ? ` in version ${ranges}` : '';
  return (
    findPackage(wanted, fits, compilation.options) ??
    element.fail(
      'XTSE3000',
      `The package "${wanted}" is not known${version}.`,
      'name',
      'List its file under "packages" in the config, or name it with --package.',
    )
  );
}

function acceptedVisibility({ component, visibility }: Member, selectors: readonly Selector[]): Visibility {
  for (const selector of selectors.filter(({ selects }) => selects(component))) {
    if (visibility !== 'private' && mayBecome(visibility, selector.visibility)) return selector.visibility;
    if (selector.specificity === BY_NAME) {
      const message = `The ${describeComponent(component)} is ${visibility}, and cannot become ${selector.visibility}.`;
      selector.element.fail('XTSE3040', message, 'visibility');
    }
  }
  if (component.element.kind === 'param') return 'public';
  return visibility === 'abstract' || visibility === 'private' ? 'hidden' : 'private';
}

function accept(component: Component, visibility: Visibility, element: StyleElement, owner: Package): void {
  const rival = owner.find(component.kind, component.name, component.arity);
  if (rival) {
    const code = rival.package === owner ? 'XTSE3055' : 'XTSE3050';
    element.conflict(code, `The ${describeComponent(component)} comes from two places.`, rival.element);
  }
  owner.add(component, visibility);
}

export function usePackage(
  declaration: Declaration,
  owner: Package,
  users: readonly string[],
  load: (root: XdmNode) => Package,
): void {
  const { element } = declaration;
  const root = loadModule(locate(element, owner), owner.compilation);
  if (users.includes(root.tree.documentUri!)) {
    element.fail('XTSE3005', `The package "${element.token('name')}" depends on itself.`, 'name');
  }
  const used = load(root);
  const offered = used.allMembers();
  const selectors = selectorsOf(element.childrenNamed('accept'), owner);
  const components = offered.map(({ component }) => component);
  requireMatches(selectors, components, 'XTSE3030');
  declareOverrides(declaration, used, owner);
  for (const member of offered) {
    const { component } = member;
    if (component.overriddenBy?.package === owner) {
      const selector = selectors.find(
        ({ selects, specificity }) => specificity === BY_NAME && selects(component),
      );
      selector?.element.fail(
        'XTSE3051',
        `The ${describeComponent(component)} is both accepted and overridden.`,
      );
      continue;
    }
    const visibility = acceptedVisibility(member, selectors);
    if (visibility !== 'hidden') accept(component, visibility, element, owner);
  }
}

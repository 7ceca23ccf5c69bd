/** Compiles one package: read its modules, take in what it uses, declare its own, and check the bodies. */
import type { XdmNode } from '../../tree/node.js';
import type { Compilation } from '../compiler/compilation.js';
import { declareAll } from '../declarations/index.js';
import { ModuleReader } from '../syntax/modules.js';
import { describeComponent } from './component.js';
import { Package } from './package.js';
import { usePackage } from './use-package.js';
import { parseVersion } from './versions.js';
import { expose } from './visibility.js';

/** `users` are the URIs of the packages that lead to this one. */
export function loadPackage(root: XdmNode, compilation: Compilation, users: readonly string[]): Package {
  const owner = new Package(compilation, users.length);
  const reader = new ModuleReader(compilation, owner.statics);
  reader.read(root);
  compilation.throwErrors();
  owner.principal = reader.principal;
  const version = owner.principal?.attribute('package-version');
  if (owner.isExplicit && version !== undefined && !parseVersion(version)) {
    owner.principal!.fail('XTSE0020', `"${version}" is not a version number.`, 'package-version');
  }
  const declarations = reader.declarations.sort((a, b) => a.level.precedence - b.level.precedence);
  const ofKind = (kind: string): typeof declarations =>
    declarations.filter(({ element }) => element.kind === kind);
  const chain = [...users, root.tree.documentUri ?? ''];
  for (const declaration of ofKind('use-package')) {
    usePackage(declaration, owner, chain, (used) => loadPackage(used, compilation, chain));
  }
  declareAll(declarations, owner);
  compilation.throwErrors();
  expose(ofKind('expose'), owner);
  owner.compileBodies();
  compilation.throwErrors();
  owner.requiredParameters = owner.all('variable').filter(({ required }) => required);
  owner.undeclaredParameters.isOpen = false;
  if (compilation.xslt10) owner.eagerVariables = owner.all('variable').filter(({ hasEffects }) => hasEffects);
  if (users.length === 0) refuseAbstract(owner);
  return owner;
}

function refuseAbstract(owner: Package): void {
  const component = owner.allMembers().find(({ visibility }) => visibility === 'abstract')?.component;
  component?.element.fail(
    'XTSE3080',
    `The ${describeComponent(component)} is abstract, and nothing overrides it.`,
  );
}

/** `xsl:namespace-alias`, and the namespaces that literal result elements copy: XSLT 3.0, section 11.1. */
import { Namespaces } from '../../tree/namespaces.js';
import { qname, type QName } from '../../tree/qname.js';
import type { Package } from '../packages/package.js';
import type { Declaration } from '../syntax/modules.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Contest } from './declarer.js';

interface Binding {
  readonly prefix: string;
  readonly uri: string;
}

function bindingIn(element: StyleElement, attribute: string): Binding {
  const token = element.token(attribute)!;
  const prefix = token === '#default' ? '' : token;
  const uri = element.node.namespaces.uriFor(prefix);
  return {
    prefix,
    uri: uri ?? element.fail('XTSE0812', `The prefix "${token}" is not declared.`, attribute),
  };
}

export class NamespaceAliases {
  /** By literal namespace URI. */
  private readonly targets = new Map<string, Binding>();
  private xslt10 = false;

  declare(declarations: readonly Declaration[], owner: Package): void {
    const describe = (uri: string): string => `The namespace "${uri}" has two aliases.`;
    const contest = new Contest<string>(owner, { code: 'XTSE0810', describe, recoverable: true });
    for (const declaration of declarations) {
      const literal = bindingIn(declaration.element, 'stylesheet-prefix');
      const target = bindingIn(declaration.element, 'result-prefix');
      contest.claim(literal.uri, declaration, target.uri);
      this.targets.set(literal.uri, target);
    }
    contest.reportConflicts();
    this.xslt10 = owner.compilation.xslt10;
  }

  resultName(name: QName): QName {
    const target = this.targets.get(name.uri);
    return target ? qname(name.local, target.uri, target.prefix) : name;
  }

  resultNamespaces({ node, settings }: StyleElement): Namespaces {
    // XSLT 1.0 copies a target namespace only in place of its literal one.
    const literals = this.xslt10 ? node.namespaces.bindings.values() : this.targets.keys();
    const targets = [...literals].flatMap((uri) => this.targets.get(uri) ?? []);
    let namespaces = Namespaces.EMPTY;
    for (const [prefix, uri] of node.namespaces.bindings) {
      const excluded =
        settings.excludedNamespaces.includes(uri) || settings.extensionNamespaces.includes(uri);
      const isTarget = targets.some((target) => target.uri === uri);
      if (isTarget || (!excluded && !this.targets.has(uri))) namespaces = namespaces.with(prefix, uri);
    }
    const name = this.resultName(node.name);
    return name.prefix === '' && name.uri !== namespaces.defaultUri ? namespaces.with('', '') : namespaces;
  }
}

/** Reads the modules of one package, and lists their declarations with their import precedence. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { ResourceError } from '../../resources/error.js';
import { attributeValue, baseUriOf, childElements, childrenOf } from '../../tree/accessors.js';
import { isWhitespace, trimSpace } from '../../tree/characters.js';
import { XSLT_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, ELEMENT, TEXT, nextWithin, type XdmNode } from '../../tree/node.js';
import type { Compilation } from '../compiler/compilation.js';
import { refuseElement } from './check.js';
import { isDeclaration, syntaxOf } from './elements.js';
import { initialSettings } from './settings.js';
import type { StaticScope } from './static-scope.js';
import { StyleElement, spanOf } from './style-element.js';
import { StyleTreeReader } from './style-tree.js';

/** A stylesheet level: a module with all that it includes. */
export interface Level {
  /** The lowest precedence among the levels that this one imports. */
  readonly lowest: number;
  precedence: number;
  complete: boolean;
}

export interface Declaration {
  readonly element: StyleElement;
  readonly level: Level;
}

/** In nodes. A site's own stylesheets have a few thousand, and DocBook's 50,000. */
const LARGE_STYLESHEET = 10_000;

const MODULE_KINDS = ['stylesheet', 'transform', 'package'];

/** Without a DTD nothing has the type ID, but browsers find an embedded stylesheet by its `id` anyway. */
function embeddedModule(document: XdmNode, id: string): XdmNode | null {
  for (let node: XdmNode | null = document; node; node = nextWithin(node, null)) {
    if (node.name.uri === XSLT_NS && attributeValue(node, 'id') === id) return node;
  }
  return document.tree.elementWithId(id);
}

/** The outermost element of the module at a URI, whose fragment may name an embedded stylesheet. */
export function loadModule(uri: string, compilation: Pick<Compilation, 'options'>): XdmNode {
  const [resource, fragment] = uri.split('#', 2);
  const document = compilation.options.loader.load(resource, { role: 'stylesheet' });
  if (!fragment) return outermostElement(document);
  return (
    embeddedModule(document, fragment) ??
    fail('XTSE0165', `There is no stylesheet with the id "${fragment}".`, { location: spanOf(document) })
  );
}

export function outermostElement(node: XdmNode): XdmNode {
  const element = node.kind === DOCUMENT ? childElements(node)[0] : node;
  return element?.kind === ELEMENT
    ? element
    : fail('XTSE0165', 'A stylesheet must be an element or a document.');
}

/** Ends cycles whose URIs differ at each turn, and modules that each import the next twice. */
const DEFAULT_MODULE_LIMIT = 2000;

export class ModuleReader {
  readonly declarations: Declaration[] = [];
  /** The outermost element of the principal module. */
  principal: StyleElement | null = null;
  private readonly trees: StyleTreeReader;
  /** The modules being read, outermost first, and how each was reached. */
  private readonly open: { readonly key: unknown; readonly by: string }[] = [];
  private references = 0;
  private size = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly statics: StaticScope,
  ) {
    this.trees = new StyleTreeReader(compilation, statics);
  }

  /** Returns the level of the principal module. */
  read(root: XdmNode): Level {
    return this.readLevel(root, 'principal');
  }

  private readLevel(root: XdmNode, by: string): Level {
    const level = { lowest: this.compilation.nextPrecedence, precedence: 0, complete: false };
    this.readModule(root, level, by);
    level.precedence = this.compilation.nextPrecedence++;
    level.complete = true;
    return level;
  }

  private readModule(root: XdmNode, level: Level, by: string): void {
    const isModule = root.name.uri === XSLT_NS && MODULE_KINDS.includes(root.name.local);
    if (!isModule) requireSimplified(root, by);
    if (isModule && root.name.local === 'package' && by !== 'principal') {
      fail('XTSE0165', 'A package cannot be included or imported.', { remedy: 'Use xsl:use-package.' });
    }
    this.addSize(root.tree.size);
    const settings = initialSettings(baseUriOf(root));
    const module = this.trees.open(root, null, settings);
    if (by === 'principal') this.principal = module ?? new StyleElement(root, null, settings);
    if (!module) return;
    this.open.push({ key: moduleKey(root), by });
    try {
      if (isModule) {
        for (const node of childrenOf(root)) {
          this.compilation.attempt(() => this.readTopLevel(node, module, level));
        }
      } else {
        this.trees.readChildren(module);
        this.declarations.push({ element: module, level });
      }
    } finally {
      this.open.pop();
    }
  }

  private addSize(nodes: number): void {
    const wasSmall = this.size < LARGE_STYLESHEET;
    this.size += nodes;
    if (wasSmall && this.size >= LARGE_STYLESHEET) this.compilation.options.onLarge?.();
  }

  private readTopLevel(node: XdmNode, module: StyleElement, level: Level): void {
    if (node.kind === TEXT && !isWhitespace(node.value)) {
      const location = spanOf(node.previousSibling ?? module.node);
      const message = `The text "${trimSpace(node.value).slice(0, 40)}" stands outside any template.`;
      fail('XTSE0120', message, { location });
    }
    if (node.kind !== ELEMENT) return;
    const { uri, lexical } = node.name;
    if (uri !== '' && uri !== XSLT_NS && !this.compilation.declarations.has(node.name.fingerprint)) return;
    const isOfLaterVersion = module.forwardsCompatible && attributeValue(node, 'version') === undefined;
    if (isOfLaterVersion && uri === XSLT_NS && !isDeclaration(node.name.local)) return;
    const element = this.trees.open(node, module, module.settings);
    if (!element) return;
    if (uri === '') {
      element.fail(
        'XTSE0130',
        `<${lexical}> stands outside any template.`,
        undefined,
        'Give data elements a namespace.',
      );
    }
    if (element.kind && !syntaxOf(element.kind)) {
      return element.forwardsCompatible ? undefined : refuseElement(element);
    }
    if (element.kind === 'import-schema') {
      element.fail('XTSE1650', 'There is no schema support, so a schema cannot be imported.');
    }
    this.trees.readChildren(element);
    if (element.kind === 'include' || element.kind === 'import') return this.readReferenced(element, level);
    if (element.kind === 'use-package' && this.open.some(({ by }) => by === 'import')) {
      element.fail('XTSE3008', 'xsl:use-package is not allowed in an imported module.');
    }
    if (element.boolean('static')) this.statics.declare(element, level);
    this.declarations.push({ element, level });
  }

  private readReferenced(element: StyleElement, level: Level): void {
    const href = element.token('href')!;
    const location = spanOf(element.placeOf('href'));
    const { modules = DEFAULT_MODULE_LIMIT } = this.compilation.options;
    if (this.references > modules) return;
    if (++this.references > modules) {
      fail('module-limit', `The stylesheet makes more than ${modules} imports and includes.`, {
        location,
        remedy:
          'If this is intended, raise "limits.modules" in the config, or give "transform" the option --huge.',
      });
    }
    try {
      const uri = this.compilation.options.loader.resolve(href, element.settings.baseUri);
      const root = loadModule(uri, this.compilation);
      const start = this.open.findIndex(({ key }) => key === moduleKey(root));
      if (start >= 0) {
        const imports =
          element.kind === 'import' || this.open.slice(start + 1).some(({ by }) => by === 'import');
        fail(
          imports ? 'XTSE0210' : 'XTSE0180',
          `The module "${href}" ${element.kind}s itself, directly or not.`,
        );
      }
      if (element.kind === 'import') this.readLevel(root, 'import');
      else this.readModule(root, level, 'include');
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      if (error instanceof ResourceError) throw error.amend({ code: 'XTSE0165', location });
      throw (/^X[PT]/.test(error.code) ? error : error.amend({ code: 'XTSE0165' })).locate(location);
    }
  }
}

function moduleKey(root: XdmNode): unknown {
  return root.tree.documentUri ? `${root.tree.documentUri} ${root.order}` : root;
}

function requireSimplified(root: XdmNode, by: string): void {
  const location = spanOf(root);
  const { uri, local, lexical } = root.name;
  const referenced = by !== 'principal';
  if (uri === XSLT_NS) {
    fail(referenced ? 'XTSE0165' : 'XTSE0010', `A stylesheet cannot start with ${lexical}.`, { location });
  }
  if (attributeValue(root, 'version', XSLT_NS) !== undefined) return;
  const remedy = MODULE_KINDS.includes(local)
    ? `Its namespace must be exactly ${XSLT_NS}, not "${uri}".`
    : 'A stylesheet starts with xsl:stylesheet, or with an element that has an xsl:version attribute.';
  fail(referenced ? 'XTSE0165' : 'XTSE0150', `<${lexical}> is not a stylesheet.`, { location, remedy });
}

/** The subsidiary documents of `exsl:document`, which belong to the result that they are made in. */
import { warning, type Location } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { XdmNode } from '../../tree/node.js';
import type { FinalResult } from './final-result.js';
import type { Home, Output } from './outputs/output.js';
import { TemporaryTreeOutput } from './outputs/temporary-tree.js';
import type { Transformation } from './transformation.js';

interface Request {
  readonly href: string;
  readonly parameters: SerializationParameters;
  readonly origin: Location | undefined;
}

interface Subsidiary extends Request {
  readonly content: XdmNode;
  /** What `saxon:doctype` made, which a tree cannot hold. */
  readonly doctypes: string[];
}

const IMMEDIATE_MODE = 'set documentMode: "immediate" in the config, or pass --document-mode immediate.';
const IF_REPEATED = `To let the later one replace it, as xsltproc does, ${IMMEDIATE_MODE}`;

/** Those that were made in temporary trees, and wait for their tree to be copied to a final result. */
export class Subsidiaries {
  private readonly byRoot = new WeakMap<XdmNode, Subsidiary[]>();
  private readonly byContent = new WeakMap<XdmNode, Subsidiary>();
  private readonly neverOutput = new Set<Subsidiary>();

  constructor(private readonly transformation: Transformation) {}

  /** The subsidiary document whose content has this root, if it is one. */
  withContent(root: XdmNode): Subsidiary | undefined {
    return this.byContent.get(root);
  }

  hold(request: Request, home: Home, write: (out: Output) => void): void {
    const tree = new TemporaryTreeOutput(this.transformation, null);
    const subsidiary: Subsidiary = { ...request, content: tree.home, doctypes: [] };
    this.byContent.set(subsidiary.content, subsidiary);
    write(tree);
    this.neverOutput.add(subsidiary);
    this.attach(subsidiary, home);
  }

  copy(root: XdmNode, home: Home): void {
    for (const subsidiary of this.byRoot.get(root) ?? []) this.attach(subsidiary, home);
  }

  private attach(subsidiary: Subsidiary, home: Home): void {
    if (home instanceof XdmNode) {
      const waiting = this.byRoot.get(home);
      if (waiting) waiting.push(subsidiary);
      else this.byRoot.set(home, [subsidiary]);
    } else if (home !== null) {
      const { results } = this.transformation;
      const uri = results.resolve(subsidiary.href, home.uri);
      this.neverOutput.delete(subsidiary);
      results.write({ ...subsidiary, uri, remedy: IF_REPEATED }, (out) => {
        for (const declaration of subsidiary.doctypes) {
          (out.home as FinalResult).serializer?.doctype(declaration);
        }
        out.copy(subsidiary.content, true);
      });
    }
  }

  warnOfThoseLeft(): void {
    for (const { href, origin } of this.neverOutput) {
      const message =
        `The document "${href}" is never written: it was made inside a message, a function, ` +
        'or a variable that is not copied to the result.';
      const remedy = `Copy the variable with xsl:copy-of. To write documents at once, as xsltproc does, ${IMMEDIATE_MODE}`;
      this.transformation.report(warning('document-not-output', message, { location: origin, remedy }));
    }
  }
}

export function writeSubsidiary(out: Output, request: Request, content: (out: Output) => void): void {
  const { transformation, home } = out;
  const { results } = transformation;
  const { href } = request;
  if (href.includes('#')) {
    const remedy = 'If the "#" is part of the name, write it as %23.';
    fail('XTDE0030', `The href "${href}" has a fragment, which an output cannot have.`, { remedy });
  }
  if (transformation.compilation.immediateDocuments) {
    results.write({ ...request, uri: results.resolve(href, results.runningUri), replaces: true }, content);
  } else if (home === null || home instanceof XdmNode) {
    transformation.subsidiaries ??= new Subsidiaries(transformation);
    transformation.subsidiaries.hold(request, home, content);
  } else {
    results.write({ ...request, uri: results.resolve(href, home.uri), remedy: IF_REPEATED }, content);
  }
}

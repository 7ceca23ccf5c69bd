/** The subsidiary documents of `exsl:document`, which belong to the result that they are made in. */
import { warning, type Location } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { XdmNode } from '../../tree/node.js';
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
}

/** Those that were made in temporary trees, and wait for their tree to be copied to a final result. */
export class Subsidiaries {
  private readonly byRoot = new WeakMap<XdmNode, Subsidiary[]>();
  private readonly neverOutput = new Set<Subsidiary>();

  constructor(private readonly transformation: Transformation) {}

  hold(subsidiary: Subsidiary, home: Home): void {
    this.neverOutput.add(subsidiary);
    this.attach(subsidiary, home);
  }

  copy(root: XdmNode, home: Home): void {
    for (const subsidiary of this.byRoot.get(root) ?? []) this.attach(subsidiary, home);
  }

  private attach(subsidiary: Subsidiary, home: Home): void {
    if (home instanceof XdmNode) {
      if (!this.byRoot.get(home)?.push(subsidiary)) this.byRoot.set(home, [subsidiary]);
    } else if (home !== null) {
      const { results } = this.transformation;
      const uri = results.resolve(subsidiary.href, home.uri);
      this.neverOutput.delete(subsidiary);
      results.write({ ...subsidiary, uri }, (out) => out.copy(subsidiary.content, true));
    }
  }

  warnOfThoseLeft(): void {
    for (const { href, origin } of this.neverOutput) {
      const message =
        `The document "${href}" is never written: it was made inside a message, a function, ` +
        'or a variable that is not copied to the result.';
      const remedy =
        'Copy the variable with xsl:copy-of. To write documents at once, as xsltproc does, ' +
        'set documentMode: "immediate" in the config, or pass --document-mode immediate.';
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
    const tree = new TemporaryTreeOutput(transformation, null);
    content(tree);
    transformation.subsidiaries ??= new Subsidiaries(transformation);
    transformation.subsidiaries.hold({ ...request, content: tree.finish() }, home);
  } else {
    results.write({ ...request, uri: results.resolve(href, home.uri) }, content);
  }
}

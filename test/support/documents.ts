import { pathToFileURL } from 'node:url';
import type { Diagnostic } from '../../src/diagnostics/diagnostic.js';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { Documents, type DocumentsOptions } from '../../src/documents/documents.js';
import type { LoadOptions } from '../../src/documents/loader.js';
import { AccessPolicy, type AccessSettings } from '../../src/resources/policy.js';
import { Resources, type ResourceOptions } from '../../src/resources/resources.js';
import { canonicalForm } from '../conformance/canonical.js';
import { Project, type Files } from './project.js';

interface FolderOptions extends Partial<Omit<DocumentsOptions, 'resources'>> {
  resources?: ResourceOptions;
  /** Confines reads to the folder and what these settings add. */
  allow?: Omit<AccessSettings, 'project'>;
}

/** Real files with a loader on them. It uses no catalog but those named, relative to the folder. */
export class DocumentFolder extends Project {
  readonly warnings: Diagnostic[] = [];
  readonly resources: Resources;
  readonly documents: Documents;

  constructor(files: Files = {}, { resources, allow, catalogs = [], ...options }: FolderOptions = {}) {
    super(files);
    const policy = allow && new AccessPolicy({ project: this.root, ...allow });
    this.resources = new Resources({ policy, ...resources });
    this.documents = new Documents({
      resources: this.resources,
      report: (diagnostic) => this.warnings.push(diagnostic),
      catalogs: catalogs.map((path) => this.path(path)),
      ...options,
    });
  }

  uri(reference: string) {
    return this.documents.resolve(reference, `${pathToFileURL(this.root).href}/`);
  }

  load(reference: string, options?: LoadOptions) {
    return this.documents.load(this.uri(reference), options);
  }

  /** The document in canonical form. */
  show(reference: string, options?: LoadOptions) {
    return canonicalForm(this.load(reference, options));
  }

  problem(reference: string, options?: LoadOptions) {
    return problemOf(() => this.load(reference, options));
  }
}

/** `file:line:column code: message remedy` */
export function summary({ location, code, message, remedy = '' }: Diagnostic) {
  const place = location ? `${location.uri.split('/').at(-1)}:${location.line}:${location.column} ` : '';
  return `${place}${code}: ${message} ${remedy}`.trim();
}

/** The summary of the error that `work` must end in. */
export function problemOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof DiagnosticError) return summary(error.diagnostic);
    throw error;
  }
  throw new Error('There was no error.');
}

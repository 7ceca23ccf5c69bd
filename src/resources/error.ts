import type { DiagnosticDetails } from '../diagnostics/diagnostic.js';
import { DiagnosticError } from '../diagnostics/error.js';

/** The categories of `res:document`. `file` is missing or unreadable; `policy` is not allowed, or offline. */
export type ResourceErrorCategory =
  'relative-reference' | 'scheme' | 'connection' | 'protocol' | 'file' | 'policy';

export interface ResourceErrorDetails extends DiagnosticDetails {
  readonly status?: number;
  readonly statusText?: string;
  readonly isMissing?: boolean;
  readonly isRefusal?: boolean;
}

/** The bytes of a resource could not be had. */
export class ResourceError extends DiagnosticError {
  /** The HTTP status, for the category `protocol`. */
  readonly status?: number;
  readonly statusText?: string;
  /** There is no such file. */
  readonly isMissing: boolean;
  /** The access policy forbids the read, which no fallback should hide. */
  readonly isRefusal: boolean;

  constructor(
    readonly category: ResourceErrorCategory,
    readonly uri: string,
    message: string,
    { status, statusText, isMissing = false, isRefusal = false, ...details }: ResourceErrorDetails = {},
  ) {
    super(category === 'policy' ? 'read-refused' : 'read-failed', message, details);
    this.status = status;
    this.statusText = statusText;
    this.isMissing = isMissing;
    this.isRefusal = isRefusal;
  }
}

/** The result of `work`, or its failure to read. Other errors pass through. */
export function attemptRead<T>(work: () => T): T | ResourceError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ResourceError) return error;
    throw error;
  }
}

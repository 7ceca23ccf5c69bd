import type { Diagnostic, DiagnosticDetails, Location } from './diagnostic.js';

/** The only exception that bad input may cause. Outer layers add the location and stack as it passes. */
export class DiagnosticError extends Error {
  override readonly name = 'DiagnosticError';
  diagnostic: Diagnostic;
  /** Further errors found in the same pass, so that one does not hide the others. */
  others: readonly Diagnostic[] = [];

  constructor(code: string, message: string, details?: DiagnosticDetails) {
    super(message);
    this.diagnostic = { severity: 'error', code, message, ...details };
  }

  get code(): string {
    return this.diagnostic.code;
  }

  amend(changes: Partial<Diagnostic>): this {
    this.diagnostic = { ...this.diagnostic, ...changes };
    return this;
  }

  /** Gives the error a location, unless it has a nearer one already. */
  locate(location: Location | undefined): this {
    return this.diagnostic.location || !location ? this : this.amend({ location });
  }
}

export function fail(code: string, message: string, details?: DiagnosticDetails): never {
  throw new DiagnosticError(code, message, details);
}

/** Gives whatever error the work raises the code that the specification has for its failing. */
export function withCode<T>(code: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof DiagnosticError ? error.amend({ code }) : error;
  }
}

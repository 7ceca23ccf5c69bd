/** A place in a file. Lines and columns count from 1; 0 means that only the file is known. */
export interface Location {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length?: number;
}

export interface Note {
  readonly message: string;
  readonly location?: Location;
}

/** One template, function or global variable that was running, innermost first. */
export interface StackFrame {
  /** For example `template match="para" mode="toc"`. */
  readonly label: string;
  /** The instruction that it had reached. */
  readonly location?: Location;
  /** How many identical frames in a row this one stands for. */
  readonly repeats?: number;
}

/** One shape for every problem. Plain data, so that it crosses threads and is stored as JSON. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /**
   * A specification's code (`XTDE1490`), one of ours in kebab case (`output-collision`), or an EQName for
   * a stylesheet's own code.
   */
  readonly code: string;
  readonly message: string;
  readonly location?: Location;
  readonly notes?: readonly Note[];
  /** What the user can do about it. */
  readonly remedy?: string;
  readonly stack?: readonly StackFrame[];
  /** The node of the source that was being processed. */
  readonly source?: Location;
}

export type DiagnosticDetails = Omit<Diagnostic, 'severity' | 'code' | 'message'>;

export type Reporter = (diagnostic: Diagnostic) => void;

export function warning(code: string, message: string, details?: DiagnosticDetails): Diagnostic {
  return { severity: 'warning', code, message, ...details };
}

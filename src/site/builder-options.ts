import type { ProfileEntry } from '../xslt/api.js';
import type { BuildOptions } from './options.js';

/** With what is not for the library's callers, and so stays out of its types. */
export interface BuilderOptions extends BuildOptions {
  /** There will be only one build, so nothing need be kept ready for the next. */
  readonly isOneOff?: boolean;
  /** Takes the profile of each transform that runs. */
  readonly onProfile?: (entries: readonly ProfileEntry[]) => void;
}

export type { Diagnostic, Location } from './diagnostics/diagnostic.js';

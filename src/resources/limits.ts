import type { Location } from '../diagnostics/diagnostic.js';
import { DiagnosticError } from '../diagnostics/error.js';

/** Bounds on what is read, set well above real use. Each is the key of that name under `limits` in the config. */
export interface InputLimits {
  /** Characters that entities and inclusions may add to one document, beyond four times its own length. */
  readonly entityExpansion: number;
  readonly elementDepth: number;
  /** Bytes of one HTTP response, after decompression. */
  readonly responseSize: number;
  /** Seconds for one HTTP request. */
  readonly responseTime: number;
  readonly redirects: number;
}

export const DEFAULT_INPUT_LIMITS: InputLimits = {
  entityExpansion: 10_000_000,
  elementDepth: 10_000,
  responseSize: 50 * 1024 * 1024,
  responseTime: 30,
  redirects: 10,
};

/** What `transform --huge` sets. */
export const HUGE_INPUT_LIMITS: Partial<InputLimits> = {
  entityExpansion: Infinity,
  elementDepth: Infinity,
  responseSize: Infinity,
};

export function inputLimits(given: Partial<InputLimits> = {}): InputLimits {
  const defaults = DEFAULT_INPUT_LIMITS;
  return {
    entityExpansion: given.entityExpansion ?? defaults.entityExpansion,
    elementDepth: given.elementDepth ?? defaults.elementDepth,
    responseSize: given.responseSize ?? defaults.responseSize,
    responseTime: given.responseTime ?? defaults.responseTime,
    redirects: given.redirects ?? defaults.redirects,
  };
}

export function raiseLimitRemedy(limit: keyof InputLimits): string {
  const option = limit in HUGE_INPUT_LIMITS ? ', or give "transform" the option --huge' : '';
  return `If this is intended, raise "limits.${limit}" in the config${option}.`;
}

export function depthError(limit: number, location: Location | undefined): DiagnosticError {
  return new DiagnosticError('element-depth-limit', `Elements are nested more than ${limit} deep here.`, {
    location,
    remedy: raiseLimitRemedy('elementDepth'),
  });
}

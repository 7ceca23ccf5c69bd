import { fail } from '../diagnostics/error.js';

/** The time that stylesheets see, in milliseconds since 1970. `SOURCE_DATE_EPOCH` sets it. */
export function buildTime(): number {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return Date.now();
  if (!/^\d{1,12}$/.test(seconds)) {
    fail('usage', `SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${seconds}".`);
  }
  return Number(seconds) * 1000;
}

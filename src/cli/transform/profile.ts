import { displayLocation } from '../../diagnostics/location.js';
import type { ProfileEntry } from '../../xslt/api.js';

/** Templates and functions by the time spent in them, without and with what they called. */
export function profileTable(entries: readonly ProfileEntry[]): string {
  const row = (self: string, total: string, calls: string, what: string): string =>
    `${self.padStart(10)}${total.padStart(10)}${calls.padStart(10)}  ${what}`;
  const rows = entries
    .toSorted((a, b) => b.selfTime - a.selfTime)
    .map(({ label, location, calls, selfTime, totalTime }) => {
      const place = location ? ` (${displayLocation(location, process.cwd())})` : '';
      return row(selfTime.toFixed(1), totalTime.toFixed(1), String(calls), label + place);
    });
  return [row('Self ms', 'Total ms', 'Calls', 'Template or function'), ...rows].join('\n');
}

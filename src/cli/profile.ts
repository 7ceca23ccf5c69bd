import { displayLocation } from '../diagnostics/location.js';
import type { ProfileEntry } from '../xslt/api.js';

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

/** The sum of the profiles of many transforms. */
export class ProfileTotals {
  private readonly totals = new Map<string, ProfileEntry>();

  get entries(): ProfileEntry[] {
    return [...this.totals.values()];
  }

  add(entries: readonly ProfileEntry[]): void {
    for (const entry of entries) {
      const key = JSON.stringify([entry.label, entry.location]);
      const { calls = 0, selfTime = 0, totalTime = 0 } = this.totals.get(key) ?? {};
      this.totals.set(key, {
        ...entry,
        calls: calls + entry.calls,
        selfTime: selfTime + entry.selfTime,
        totalTime: totalTime + entry.totalTime,
      });
    }
  }
}

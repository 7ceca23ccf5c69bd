import { readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFailure } from '../write/write-failure.js';
import { makeStateFolder } from './state-file.js';

const HEARTBEAT_MILLISECONDS = 2000;
/** A claim that nobody renews is from a dead process whose id is in use again, or from another machine. */
const ABANDONED_MILLISECONDS = 60_000;
const PATIENCE_MILLISECONDS = 1000;

const CLAIM = /^lock-(\d+)-\w+-(.*)$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Whether any other claim is alive. Dead ones are removed. */
function isContested(folder: string, own: string, host: string): boolean {
  for (const name of readdirSync(folder)) {
    const claim = name === own ? null : CLAIM.exec(name);
    const stats = claim && statSync(join(folder, name), { throwIfNoEntry: false });
    if (!claim || !stats) continue;
    const isRenewed = Math.abs(Date.now() - stats.mtimeMs) < ABANDONED_MILLISECONDS;
    if (isRenewed && (claim[2] !== host || isRunning(Number(claim[1])))) return true;
    rmSync(join(folder, name), { force: true });
  }
  return false;
}

/**
 * Runs `work` while no other build of the project does. Each contender makes a file of its own and then looks
 * for others, so that removing the claim of a killed build can never remove a live one.
 */
export async function withLock<T>(
  folder: string,
  onWait: () => void,
  work: () => Promise<T> | T,
): Promise<T> {
  const host = hostname().replace(/\W/g, '');
  const name = `lock-${process.pid}-${Math.random().toString(36).slice(2)}-${host}`;
  const path = join(folder, name);
  for (let waited = 0; ;) {
    makeStateFolder(folder);
    try {
      writeFileSync(path, '');
    } catch (error) {
      throw writeFailure(path, error);
    }
    if (!isContested(folder, name, host)) break;
    rmSync(path, { force: true });
    // A random pause parts two that arrive together.
    const pause = 20 + Math.random() * 60;
    await sleep(pause);
    if (waited < PATIENCE_MILLISECONDS && (waited += pause) >= PATIENCE_MILLISECONDS) onWait();
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // Someone deleted the state. The build finds that out when it next writes there.
    }
  }, HEARTBEAT_MILLISECONDS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  }
}

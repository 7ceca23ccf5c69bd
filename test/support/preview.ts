import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import type { Project } from './project.js';

/** Waits for what a watcher, a build and a browser must all do, on a machine that may be busy. */
export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 30_000, interval: 20 });
}

/** Runs `treepress dev` until the test ends. It resolves when the first build is done and watched. */
export async function startPreview(project: Project, args: string[] = []) {
  const child = project.start(['dev', '--port', '0', ...args]);
  const closed = once(child, 'close');
  let output = '';
  const stop = async () => {
    child.kill('SIGINT');
    return (await closed)[0];
  };
  onTestFinished(async () => void (await stop()));
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        const announced = /^Previewing at (\S+)\s/m.exec((output += text));
        if (announced) resolve(announced[1]);
      });
    }
    closed.then(() => reject(new Error(`The preview ended:\n${output}`)));
  });
  const text = async (path = '') => (await fetch(url + path)).text();
  return { url, text, stop, output: () => output };
}

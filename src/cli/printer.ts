import { writeSync } from 'node:fs';
import { githubAnnotation } from '../diagnostics/annotation.js';
import { fileLineReader } from '../diagnostics/code-frame.js';
import { isError } from '../diagnostics/collect.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { harmless, withoutWorkflowCommands } from '../diagnostics/harmless.js';
import { counted } from '../diagnostics/plural.js';
import { renderDiagnostic } from '../diagnostics/terminal.js';
import { writeFailure } from '../site/write/write-failure.js';

function underGithubActions(): boolean {
  return process.env.GITHUB_ACTIONS === 'true';
}

function usesColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return !NO_COLOR && TERM !== 'dumb' && process.stderr.isTTY === true;
}

/** A reader such as `head` may leave early, and the command must still finish its work. */
export function write(stream: NodeJS.WriteStream, text: string): void {
  if (stream.listenerCount('error', noteWriteFailure) === 0) stream.on('error', noteWriteFailure);
  stream.write(text);
}

function noteWriteFailure({ code }: NodeJS.ErrnoException): void {
  if (code !== 'EPIPE') process.once('exit', () => (process.exitCode ||= 1));
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  write(stream, `${underGithubActions() ? withoutWorkflowCommands(text) : text}\n`);
}

/** Prints to standard error text that may come from a file, such as that of `xsl:message`. */
export function printMessage(text: string): void {
  writeLine(process.stderr, harmless(text));
}

/** The same to standard output, for the answer that a command was asked for. */
export function printAnswer(text: string): void {
  writeLine(process.stdout, harmless(text));
}

/**
 * Writes a result to standard output, and has finished when it returns. `process.stdout` would hold a large
 * one in memory, and costs milliseconds to set up.
 */
export function printBytes(bytes: Uint8Array): void {
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += writeSync(1, bytes, offset);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` has seen enough.
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw writeFailure('standard output', error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const options = { folder: process.cwd(), color: usesColor(), readLines: fileLineReader() };
  const workspace = process.env.GITHUB_WORKSPACE ?? options.folder;
  for (const diagnostic of diagnostics) {
    const text = renderDiagnostic(diagnostic, options);
    writeLine(process.stderr, text.includes('\n') ? `${text}\n` : text);
    if (underGithubActions()) write(process.stderr, `${githubAnnotation(diagnostic, workspace)}\n`);
  }
}

export function printBuildFailure(diagnostics: readonly Diagnostic[]): void {
  printMessage(`The build failed with ${counted(diagnostics.filter(isError).length, 'error')}.`);
}

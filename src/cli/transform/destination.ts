import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { fail } from '../../diagnostics/error.js';
import { isFolder } from '../../resources/files.js';
import { holds, realPath } from '../../resources/policy.js';
import { filePathOf, folderUri, isFileUri, locationUri } from '../../resources/uris.js';
import { encodeOutput } from '../../serialize/encode.js';
import { writeFailure } from '../../site/write/write-failure.js';
import type { ResultDocument, TransformResult } from '../../xslt/api.js';
import type { TransformCommand } from './options.js';

const EXTENSIONS: Readonly<Record<string, string>> = {
  html: '.html',
  xhtml: '.html',
  text: '.txt',
  json: '.json',
};

/** Where the results of `transform` go. */
export class Destination {
  /** Undefined where nothing can be written, which makes a relative `href` an error. */
  readonly baseUri: string | undefined;
  private readonly kind: 'standard output' | 'file' | 'folder';
  private readonly folders = new Set<string>();

  constructor(
    private readonly command: TransformCommand,
    /** The input whose principal result each file in the folder holds. */
    private readonly inputs: Map<string, string>,
    private readonly print: (bytes: Uint8Array) => void,
  ) {
    const { output = '-', nowrite } = command;
    if (output === '-') {
      this.kind = 'standard output';
      this.baseUri = nowrite ? undefined : folderUri('.');
    } else {
      this.kind = /[\\/]$/.test(output) || isFolder(output) ? 'folder' : 'file';
      this.baseUri = this.kind === 'folder' ? folderUri(output) : locationUri(output);
    }
  }

  /** In a folder, the principal result takes the name of `input`, the source or else the stylesheet. */
  deliver({ principal, secondary }: TransformResult, input: string): void {
    for (const document of secondary) this.write(this.pathOf(document.uri!, document), document);
    if (principal.empty) return;
    if (this.kind === 'standard output') {
      if (!this.command.noout) this.print(encodeOutput(principal.text, principal.parameters));
      return;
    }
    const path = this.pathOf(this.baseUri!, principal);
    if (this.kind === 'file') return this.write(path, principal);
    const named = join(path, parse(input).name + (EXTENSIONS[principal.parameters.method!] ?? '.xml'));
    if (realPath(named) === realPath(resolve(input))) {
      fail('write-refused', `The result would replace its own source, "${input}".`, {
        remedy: 'Give -o another folder, or the name of a file.',
      });
    }
    const earlier = this.inputs.get(named) ?? input;
    if (resolve(earlier) !== resolve(input)) {
      fail('write-refused', `The result of "${input}" would replace that of "${earlier}" in "${named}".`, {
        remedy: 'Transform sources of the same name into different folders.',
      });
    }
    this.inputs.set(named, input);
    this.write(named, principal);
  }

  private pathOf(uri: string, { origin: location }: ResultDocument): string {
    if (isFileUri(uri)) return filePathOf(uri);
    return fail('write-refused', `Cannot write "${uri}": only file: URIs can be written.`, { location });
  }

  private write(path: string, { text, parameters, origin: location }: ResultDocument): void {
    const { nowrite, nomkdir, writeSubtree } = this.command;
    if (nowrite) fail('write-refused', `Cannot write "${path}": --nowrite forbids it.`, { location });
    if (writeSubtree !== undefined && !holds(realPath(resolve(writeSubtree)), realPath(path))) {
      fail('write-refused', `Cannot write "${path}": it is outside --writesubtree.`, { location });
    }
    const folder = dirname(path);
    try {
      if (!nomkdir && !this.folders.has(folder)) mkdirSync(folder, { recursive: true });
      this.folders.add(folder);
      writeFileSync(path, encodeOutput(text, parameters));
    } catch (error) {
      throw writeFailure(path, error).locate(location);
    }
  }
}

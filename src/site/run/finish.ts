import { warning, type Location } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import { wholeFile } from '../../diagnostics/location.js';
import { describeUri, unescapeUri } from '../../resources/uris.js';
import { encodeOutput } from '../../serialize/encode.js';
import type { ResultDocument } from '../../xslt/api.js';
import { configFailure } from '../config/modules.js';
import { linkPage, type PageLinks } from '../links/page-links.js';
import { isHtmlPath } from '../links/paths.js';
import { forwarder } from '../migration.js';
import { sitePath, type Folder } from '../paths.js';
import type { Output, TransformTask } from '../tasks.js';
import type { Workshop } from './workshop.js';

/** The path in the site of a result document. */
export function outputPathOf(uri: string, out: Folder, location?: Location): string {
  const [folder, file] = [out.uri, uri.replace(/^file:\/(?!\/)/, 'file:///')].map(unescapeUri);
  const path = file.startsWith(folder) && sitePath(file.slice(folder.length));
  if (path) return path;
  return fail('output-outside', `"${describeUri(uri)}" is outside the output folder.`, {
    location,
    remedy:
      'A site is written only inside its output folder. An href that starts with "/" means that folder.',
  });
}

function postprocessed(
  text: string,
  path: string,
  source: string | null,
  { config, settings }: Workshop,
): string {
  if (!config.postprocess) return text;
  try {
    const result: unknown = config.postprocess({ path, source, text });
    if (result === undefined || typeof result === 'string') return result ?? text;
    if (result instanceof Promise) result.catch(() => {});
    throw new Error('it must return text or undefined, and cannot be asynchronous');
  } catch (error) {
    throw configFailure('"postprocess" failed', error, settings.code!);
  }
}

function finish(task: TransformTask, document: ResultDocument, path: string, workshop: Workshop): Output {
  const { parameters, origin } = document;
  const { source } = task;
  let text = postprocessed(document.text, path, source, workshop);
  let links: PageLinks | undefined;
  if (isHtmlPath(path)) {
    ({ html: text, links } = linkPage(text, { output: path, source }, workshop.linkSite()));
  }
  workshop.noteLocation(text);
  const { mediaType, encoding = 'UTF-8' } = parameters;
  const isUtf8 = encoding.toUpperCase() === 'UTF-8';
  const { hash, offset, size } =
    isUtf8 && !parameters.byteOrderMark
      ? workshop.bytes.keepAsUtf8(text)
      : workshop.bytes.keep(encodeOutput(text, parameters));
  return {
    path,
    hash,
    offset,
    size,
    links,
    ...(mediaType && { mediaType }),
    ...(!isUtf8 && { encoding }),
    ...(origin && { origin }),
  };
}

/** Turns the results of a transform into files of the site. */
export function finishOutputs(
  task: TransformTask,
  principal: ResultDocument | null,
  secondary: readonly ResultDocument[],
  workshop: Workshop,
): Output[] {
  // In immediate mode a document may be written again, and the last version stands.
  const documents = new Map<string, ResultDocument>();
  if (principal && !principal.empty) documents.set(task.output, principal);
  for (const document of secondary) {
    documents.set(outputPathOf(document.uri!, workshop.out, document.origin), document);
  }
  if (principal && documents.size === 0) {
    const message = `The stylesheet wrote nothing, so there is no "${task.output}".`;
    workshop.report(warning('empty-page', message, { location: wholeFile(task.uri) }));
  }
  const outputs = [...documents].map(([path, document]) => finish(task, document, path, workshop));
  if (task.forwards && documents.has(task.output)) {
    outputs.push({ path: task.source!, ...workshop.bytes.keepAsUtf8(forwarder(task.output)) });
  }
  return outputs;
}

import type { Diagnostic } from './diagnostic.js';
import { harmless } from './harmless.js';
import { displayLocation, displayUri } from './location.js';

function escapeData(text: string): string {
  return harmless(text).replaceAll('%', '%25').replaceAll('\n', '%0A');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** The workflow command that makes GitHub Actions show a diagnostic beside its line. */
export function githubAnnotation(diagnostic: Diagnostic, workspace: string): string {
  const { severity, code, message, source, remedy } = diagnostic;
  const location = diagnostic.location ?? source;
  const properties = [`title=${escapeProperty(code)}`];
  if (location) properties.push(`file=${escapeProperty(displayUri(location.uri, workspace))}`);
  if (location?.line) properties.push(`line=${location.line}`);
  if (location?.column) properties.push(`col=${location.column}`);

  const lines = [message];
  if (source && source !== location) lines.push(`While processing ${displayLocation(source, workspace)}`);
  if (remedy) lines.push(remedy);
  return `::${severity} ${properties.join(',')}::${escapeData(lines.join('\n'))}`;
}

import { fail } from '../diagnostics/error.js';
import { quote } from './escapes.js';
import { isStandaloneSet, type SerializationParameters } from './parameters.js';

/** ` PUBLIC "…" "…"`, ` SYSTEM "…"` or nothing. */
export function externalId(publicId: string | undefined, systemId: string | undefined): string {
  const system = systemId === undefined ? '' : ` ${quote(systemId)}`;
  if (publicId !== undefined) return ` PUBLIC ${quote(publicId)}${system}`;
  return system && ` SYSTEM${system}`;
}

/** An empty identifier stands for none, so that a stylesheet can override an imported one. */
export function doctypeDeclaration(name: string, publicId?: string, systemId?: string): string {
  return `<!DOCTYPE ${name}${externalId(publicId || undefined, systemId || undefined)}>`;
}

/** Refuses the parameters that cannot go with a declaration made by `saxon:doctype`. */
export function requireNoDoctypeParameters(parameters: SerializationParameters): void {
  const conflict =
    (parameters.doctypeSystem && 'doctype-system') ||
    (parameters.doctypePublic && 'doctype-public') ||
    (isStandaloneSet(parameters) && 'standalone');
  if (conflict) {
    fail('doctype-conflict', `saxon:doctype cannot be used in a document that has ${conflict} set`, {
      remedy: `Remove ${conflict} from the output definition.`,
    });
  }
}

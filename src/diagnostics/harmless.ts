/** Control characters other than tab and line feed, and those that reorder text. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Replaces each character that a terminal would obey with one visible character, so columns stay true. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    // The block Control Pictures has a symbol for each C0 control.
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

/** The same for text that must stay on one line, such as a file name. */
export function harmlessLine(text: string): string {
  return harmless(text).replaceAll('\n', '\u240a');
}

/**
 * Keeps GitHub Actions from taking printed text for a workflow command, which is a line that starts with
 * `::` or has `##[` anywhere.
 */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(/^(\s*):(?=:)/gm, '$1:\u200b').replaceAll('##[', '##\u200b[');
}

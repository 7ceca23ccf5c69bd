import { messageOf } from '../../diagnostics/collect.js';
import { fail } from '../../diagnostics/error.js';

/** Pagefind's own interfaces look for the index here. */
const SEARCH_FOLDER = 'pagefind/';

function settled<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join('; '));
  return response;
}

/**
 * The files of a Pagefind index, by their paths in the site. Pagefind numbers pages in the order that it gets
 * them, so they are sorted here: the same pages then give the same bytes.
 */
export async function searchIndex(
  pages: readonly string[],
  textOf: (page: string) => string,
): Promise<Map<string, Uint8Array>> {
  try {
    const { createIndex } = await import('pagefind');
    const index = settled(await createIndex()).index!;
    try {
      for (const page of pages.toSorted()) {
        settled(await index.addHTMLFile({ sourcePath: page, content: textOf(page) }));
      }
      const { files } = settled(await index.getFiles());
      return new Map(files.map(({ path, content }) => [SEARCH_FOLDER + path.replaceAll('\\', '/'), content]));
    } finally {
      // The service stays for the next build. It is idle, and does not keep the process alive.
      await index.deleteIndex();
    }
  } catch (error) {
    fail('search-failed', `Pagefind could not index the site: ${messageOf(error)}`, {
      remedy:
        'Its program is an optional dependency: install without --omit=optional, or set "search: false".',
    });
  }
}

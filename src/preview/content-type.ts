import mime from 'mime';
import type { ServedSite } from './exchange.js';

/** Both come from stylesheets, so anything but a plain token must stay out of the header. */
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(?=$|\s*;)/;
const CHARSET = /^[\w.:-]+$/;

function declaredCharset(start: Buffer): string | undefined {
  const text = start.toString('latin1', 0, 1024);
  if (text.startsWith('\xff\xfe') || text.startsWith('\xfe\xff')) return 'utf-16';
  const declaration = /^(?:<\?xml[^>]*encoding\s*=|@charset)\s*["']([\w.:-]+)/.exec(text);
  return (declaration ?? /<meta\s[^>]*charset\s*=\s*["']?([\w.:-]+)/i.exec(text))?.[1];
}

export function mediaTypeOf(output: string, site: ServedSite): string {
  const declared = MEDIA_TYPE.exec(site.describe(output)?.mediaType ?? '')?.[0].toLowerCase();
  // By its table, `mime` takes TypeScript for video.
  const byExtension = output.endsWith('.ts') ? 'text/plain' : mime.getType(output);
  return declared ?? byExtension ?? 'application/octet-stream';
}

export function isPageType(mediaType: string): boolean {
  return mediaType === 'text/html' || mediaType === 'application/xhtml+xml';
}

/** The `Content-Type` header. `start` holds the first bytes of the file. */
export function contentTypeOf(output: string, site: ServedSite, start: Buffer): string {
  const mediaType = mediaTypeOf(output, site);
  const encoding = site.describe(output)?.encoding ?? '';
  if (CHARSET.test(encoding)) return `${mediaType}; charset=${encoding.toLowerCase()}`;
  if (!/^text\/|[/+](xml|json)$/.test(mediaType)) return mediaType;
  return `${mediaType}; charset=${declaredCharset(start)?.toLowerCase() ?? 'utf-8'}`;
}

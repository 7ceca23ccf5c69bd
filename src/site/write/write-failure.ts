import { messageOf } from '../../diagnostics/collect.js';
import { DiagnosticError } from '../../diagnostics/error.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where its folder should be',
  EEXIST: 'a file stands where its folder should be',
  ENAMETOOLONG: 'the name is too long',
};

export function writeFailure(path: string, cause: unknown): DiagnosticError {
  if (cause instanceof DiagnosticError) return cause;
  const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
  return new DiagnosticError('write-failed', `Cannot write "${path}": ${reason}.`);
}

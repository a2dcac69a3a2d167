const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EROFS: 'the disk is read-only',
  EACCES: 'there is no permission',
  EPERM: 'there is no permission',
};

/** Why the system refused to write, in plain words. Undefined for an error that is not the system's. */
export function diskFailure(error: unknown): string | undefined {
  const { syscall, code = '', message } = (error ?? {}) as NodeJS.ErrnoException;
  return syscall && (REASONS[code] ?? message);
}

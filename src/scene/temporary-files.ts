type Watcher = (path: string, isTemporary: boolean) => void;

let watcher: Watcher | undefined;

/** For whoever has to clear up if this thread is ended before its `finally` blocks have run. */
export function watchTemporaries(next: Watcher): void {
  watcher = next;
}

/** Call this before making a file or folder that must not outlast the work. Call the result once it is gone or renamed. */
export function markTemporary(path: string): () => void {
  watcher?.(path, true);
  return () => watcher?.(path, false);
}

import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ByteSink } from '../../formats/bytes.ts';

/** Files that are written under temporary names, and replace their targets only once all of them are complete. */
export class StagedFiles {
  private readonly temporaryPaths = new Map<string, string>();
  private readonly descriptors: number[] = [];

  write(path: string, bytes: Uint8Array): void {
    writeFileSync(this.stage(path), bytes);
  }

  open(path: string): ByteSink {
    const descriptor = openSync(this.stage(path), 'w');
    this.descriptors.push(descriptor);
    let size = 0;
    const patch = (offset: number, bytes: Uint8Array): void => {
      for (let done = 0; done < bytes.length; )
        done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
    };
    const append = (bytes: Uint8Array): void => {
      patch(size, bytes);
      size += bytes.length;
    };
    return { append, patch };
  }

  commit(): void {
    for (const descriptor of this.descriptors) fsyncSync(descriptor);
    this.closeAll();
    for (const [path, temporary] of this.temporaryPaths) renameSync(temporary, path);
  }

  /** Removes whatever has not been committed. */
  discard(): void {
    this.closeAll();
    for (const temporary of this.temporaryPaths.values()) rmSync(temporary, { force: true });
  }

  private stage(path: string): string {
    mkdirSync(dirname(path), { recursive: true });
    const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.part`);
    this.temporaryPaths.set(path, temporary);
    return temporary;
  }

  private closeAll(): void {
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
  }
}

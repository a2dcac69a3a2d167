import { closeSync, fsync, mkdirSync, openSync, readSync, renameSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { ByteSink, ScratchFile } from '../../formats/bytes.ts';
import { markTemporary } from '../../scene/temporary-files.ts';

/** Files that are written under temporary names, and replace their targets only once all of them are complete. */
export class StagedFiles {
  private readonly temporaryPaths = new Map<string, string>();
  private readonly descriptors: number[] = [];
  private readonly scratchFiles = new Map<string, number>();
  private readonly unmarks: (() => void)[] = [];

  write(path: string, bytes: Uint8Array): void {
    writeFileSync(this.stage(path), bytes);
  }

  open(path: string): ByteSink {
    const descriptor = openSync(this.stage(path), 'w');
    this.descriptors.push(descriptor);
    return fileAt(descriptor);
  }

  /** It lies beside `path`, where there has to be room for the export anyway. */
  scratch(path: string): ScratchFile {
    const temporary = this.temporaryPath(path, 'spool');
    const descriptor = openSync(temporary, 'w+');
    this.scratchFiles.set(temporary, descriptor);
    return fileAt(descriptor);
  }

  /** Waiting for the disk also lets in a stop that came while a writer was finishing. */
  async commit(signal?: AbortSignal): Promise<void> {
    for (const descriptor of this.descriptors) await promisify(fsync)(descriptor);
    signal?.throwIfAborted();
    this.closeAll();
    for (const [path, temporary] of this.temporaryPaths) renameSync(temporary, path);
  }

  /** Removes whatever has not been committed. */
  discard(): void {
    this.closeAll();
    for (const descriptor of this.scratchFiles.values()) closeSync(descriptor);
    for (const temporary of [...this.temporaryPaths.values(), ...this.scratchFiles.keys()])
      rmSync(temporary, { force: true });
    this.scratchFiles.clear();
    for (const unmark of this.unmarks.splice(0)) unmark();
  }

  private stage(path: string): string {
    const temporary = this.temporaryPath(path, 'part');
    this.temporaryPaths.set(path, temporary);
    return temporary;
  }

  private temporaryPath(path: string, ending: string): string {
    mkdirSync(dirname(path), { recursive: true });
    const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.${ending}`);
    this.unmarks.push(markTemporary(temporary));
    return temporary;
  }

  private closeAll(): void {
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
  }
}

function fileAt(descriptor: number): ScratchFile {
  const file: ScratchFile = {
    size: 0,
    patch(offset, bytes) {
      for (let done = 0; done < bytes.length; )
        done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
    },
    append(bytes) {
      file.patch(file.size, bytes);
      file.size += bytes.length;
    },
    read(offset, length) {
      const bytes = new Uint8Array(length);
      if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error('A scratch file was cut short');
      return bytes;
    },
  };
  return file;
}

import { stat } from 'node:fs/promises';

const INTERVAL_MS = 1_000;

/**
 * Tells when a file or folder has changed since the last look. Unlike `fs.watch`, it sees what another machine writes
 * to a shared disk, and what lies behind a link. A path that is new to it counts as changed.
 */
export class ChangePoll {
  private readonly paths: () => string[] | Promise<string[]>;
  private readonly onChange: () => unknown;
  private stamps = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(paths: ChangePoll['paths'], onChange: () => unknown) {
    this.paths = paths;
    this.onChange = onChange;
    this.wait();
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private wait(): void {
    this.timer = setTimeout(() => this.look(), INTERVAL_MS).unref();
  }

  private async look(): Promise<void> {
    const stamps = (await Promise.all((await this.paths()).map(stampOf))).join();
    if (!this.timer) return;
    this.wait();
    if (stamps === this.stamps) return;
    this.stamps = stamps;
    this.onChange();
  }
}

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
    () => '',
  );

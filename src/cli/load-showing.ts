import { loadShot } from '../jobs/load.ts';
import type { FillingWatcher } from '../jobs/shot/filling-store.ts';
import type { Shot } from '../jobs/shot/shot.ts';
import type { Options, Terminal } from './context.ts';
import { Progress } from './progress.ts';

/** Loads a scene, with a progress display while a solid is filled. Nothing is written yet, so Ctrl-C may just end it. */
export function loadShowing(scene: string, options: Options, terminal: Terminal): Promise<Shot> {
  return showingFilling(terminal, (watcher) => loadShot(scene, { ...options, ...watcher }));
}

export function showingFilling<T>({ stderr }: Terminal, load: (watcher: FillingWatcher) => Promise<T>): Promise<T> {
  const progress = new Progress(stderr, 500);
  return load({
    onFilling({ object, stage, fraction }) {
      const percent = Math.floor(100 * fraction);
      progress.show(percent, 100, `filling "${object}" with tets: ${stage}, ${percent}%`);
    },
  }).finally(() => progress.clear());
}

import { InputError } from '../../scene/input-error.ts';
import { listExamples } from '../examples.ts';
import type { Handlers } from './answer.ts';
import { exportFileName } from './export-name.ts';
import type { Studio } from './studio.ts';

/** Gives the absolute form of a path that a window named, or throws if the window may not reach it. */
type Permit = (path: string) => Promise<string>;

/** The requests that every host offers. Jobs are only started here: how they go is told through the state. */
export function studioHandlers(studio: Studio, permit: Permit): Handlers {
  const exampleNames = (): string[] => listExamples().map(({ name }) => name);
  return {
    state: () => studio.store.state,
    examples: exampleNames,
    openExample({ name }) {
      if (!exampleNames().includes(name)) throw new InputError(`There is no example named "${name}"`);
      studio.open(name);
    },
    openFile: async ({ path }) => studio.open(await permit(path)),
    reload: () => studio.reload(),
    frame: ({ cacheId, frame }) => studio.scene.frame(cacheId, frame),
    simulate: ({ fresh }) => void studio.scene.simulate(fresh),
    stop: () => studio.scene.stop(),
    async export({ path, format, colliders }) {
      const target = await permit(exportFileName(path, format));
      const { cache, exporting } = studio.store.state;
      if (!cache) throw new InputError('There is nothing to export yet. Simulate first');
      if (exporting) throw new InputError('Another export is still running');
      studio.scene.export(target, colliders);
    },
    cancelExport: () => studio.scene.cancelExport(),
    dismissFailure: () => studio.store.change({ failure: null }),
  };
}

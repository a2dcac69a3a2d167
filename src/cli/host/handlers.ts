import { SCENE_ENDING } from '../../jobs/examples.ts';
import type { Handlers } from '../../jobs/studio/answer.ts';
import type { Confinement } from '../../jobs/studio/autosave/autosaver.ts';
import { studioHandlers } from '../../jobs/studio/handlers.ts';
import { keepPreferences } from '../../jobs/studio/preferences/keep.ts';
import type { Studio } from '../../jobs/studio/studio.ts';
import { InputError } from '../../scene/input-error.ts';
import { videoSaver } from './video-file.ts';

/** Each gives the absolute form of a path that a window named, or throws if the window may not do that with it. */
export interface Permits {
  read(path: string): Promise<string>;
  write(path: string): Promise<string>;
  /** Of a host that reaches only one folder. */
  confinement?: Confinement;
}

/** The requests that the desktop and `pliant serve` answer alike. A recent file may be opened again, if it is within reach. */
export function hostHandlers(studio: Studio, permits: Permits): Handlers {
  const isRecent = (path: string): boolean => studio.store.state.preferences.recent.includes(path);
  const { confinement } = permits;
  const opening = studioHandlers(studio, async (path) => {
    if (!confinement) return isRecent(path) ? path : permits.read(path);
    // A browser chooses the bytes of an upload or a video. Opened as a scene, they could name any file.
    if (!/\.json$/i.test(path)) throw new InputError(`${path}: the name of a scene must end in ${SCENE_ENDING}`);
    return permits.read(path);
  });
  const writing = studioHandlers(studio, (path) => permits.write(path));
  return {
    ...studioHandlers(studio, (path) => permits.read(path)),
    ...keepPreferences(studio.store, undefined, (path) => confinement?.holds(path) ?? true),
    ...studio.keepAutosaves(confinement),
    openFile: opening.openFile,
    save: writing.save,
    export: writing.export,
    saveVideo: videoSaver((path) => permits.write(path)),
  };
}

import { keyChangesIn } from '../../../cache/key-changes.ts';
import { readSnapshot } from '../../../cache/snapshot.ts';
import { inspectFile } from '../../inspect.ts';
import { buildShot } from '../../load.ts';
import { frameAsStart } from '../../start/frame-as-start.ts';
import { buildScene, checkScene, sequenceShapes } from './build-scene.ts';
import type { Questions, TakeAddress } from './messages.ts';
import { sceneView } from './scene-view.ts';
import { targetView } from './target-view.ts';

export const ANSWERS: Questions = {
  build: buildScene,
  check: checkScene,
  sequenceShapes,
  targetView,
  frameAsStart: async (draft, order) =>
    frameAsStart(draft, await buildShot(draft), order, 'Trim the Shot to This Frame'),
  describeMeshes: async (path) => inspectFile(path),
  async takeScene(folder) {
    const snapshot = await readSnapshot(folder);
    return snapshot ? sceneView(snapshot) : null;
  },
  async takeKeyChanges(folder, key) {
    const snapshot = await readSnapshot(folder);
    return snapshot ? keyChangesIn(snapshot, key) : null;
  },
  async analyse(take, frame, wish) {
    const { analyser, state } = await prepareAnalysis(take, frame);
    return analyser.analyse(state, wish);
  },
  async probe(take, frame, contact) {
    const { analyser, state } = await prepareAnalysis(take, frame);
    return analyser.probe(state, contact);
  },
};

/** Only the worker that analyses pays for loading the solver's kernels. */
const prepareAnalysis = async (take: TakeAddress, frame: number) =>
  (await import('./take-analysis.ts')).prepareAnalysis(take, frame);

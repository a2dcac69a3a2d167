import { dirname, isAbsolute } from 'node:path';
import { openTakes } from '../../cache/take.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { parseJson } from '../../scene/json.ts';
import { messageOf } from '../../scene/message-of.ts';
import { parseScene } from '../../scene/parse.ts';
import { NO_WORK } from '../../sim/no-work.ts';
import { type Draft, meshPath } from '../draft.ts';
import { readInput } from '../read-input.ts';
import { addReports } from '../reports.ts';
import { portable, portableRelative, withMeshFiles } from '../studio/document/mesh-files.ts';
import { sceneText } from '../studio/document/scene-text.ts';
import { runDraft } from './plan.ts';
import type { PlannedRun, RunFiles, RunState, RunStatistics } from './types.ts';

/**
 * The text of a run's own scene file. In a wedge beside the scene its mesh paths stay relative, so that the shot's
 * folder can move. Elsewhere they are absolute, since the way there and back may pass through links.
 */
export function runSceneText(draft: Draft, run: PlannedRun): string {
  const [sceneFolder, runsFolder] = [dirname(draft.file), dirname(run.scene)];
  const isBeside = dirname(dirname(runsFolder)) === sceneFolder;
  const relocated = (file: string): string => {
    const path = meshPath(sceneFolder, file);
    return isBeside && !isAbsolute(file) ? portableRelative(runsFolder, path) : portable(path);
  };
  return sceneText(withMeshFiles(runDraft(draft, run).document as SceneDocument, relocated));
}

/** The state of a run that says it is done, if its cache bears that out. */
export function doneState(run: RunFiles): Promise<RunState> {
  return statisticsOf(run).then(
    (statistics) => ({ status: 'done', statistics }),
    (error) => ({ status: 'failed', failure: 'error', error: messageOf(error) }),
  );
}

async function statisticsOf({ scene, cache }: RunFiles): Promise<RunStatistics> {
  const { start, end } = parseScene(parseJson(await readInput(scene), scene), scene).time;
  const [take] = await openTakes(cache);
  if (!take) throw new Error(`There is no cache in ${cache}.`);
  let total = NO_WORK;
  for (let frame = start; frame <= end; frame++) total = addReports(total, (await take.info(frame)).report ?? NO_WORK);
  const { steps, newtonIterations, unconvergedSteps, maxContacts, minDistance } = total;
  const seconds = Object.values(total.seconds).reduce((sum, stage) => sum + stage, 0);
  return { frames: end - start + 1, steps, newtonIterations, unconvergedSteps, maxContacts, minDistance, seconds };
}

import { keyChangesOf } from '../../../cache/key-changes.ts';
import { type Fault, SceneError } from '../../../scene/input-error.ts';
import { secondsAt } from '../../../scene/resolve-motion.ts';
import { shapeAt } from '../../../sim/model/paths.ts';
import type { Draft } from '../../draft.ts';
import { buildWhatLoads } from '../../load.ts';
import { FillingStore } from '../../shot/filling-store.ts';
import { mapsOf } from '../../shot/maps.ts';
import type { Shot } from '../../shot/shot.ts';
import { snapshotOf } from '../../shot/snapshot.ts';
import type { SequenceShape } from '../protocol.ts';
import type { ProblemView } from '../state.ts';
import { withoutTopologies } from '../topologies.ts';
import { digestOf } from './digest.ts';
import type { Build, Known } from './messages.ts';
import { checkViews, faultView, leftOutView } from './problem-views.ts';
import { sceneView, viewDigest } from './scene-view.ts';
import { send } from './send.ts';
import { ShapeMemory } from './shape-memory.ts';

const memory = new ShapeMemory();
let latest: Shot | undefined;

async function rebuild(
  draft: Draft,
  fillings = new FillingStore(draft.fillings),
): Promise<{ shot: Shot; faults: Fault[] }> {
  const result = await buildWhatLoads(draft, memory.load, fillings);
  memory.endBuild();
  latest = result.shot;
  return result;
}

export async function buildScene(draft: Draft, known: Known): Promise<Build> {
  try {
    const fillings = new FillingStore(draft.fillings, {
      onFilling: (progress, key) => send({ news: { progress, key } }),
      onMade: (made) => send({ news: { made } }),
    });
    const { shot, faults } = await rebuild(draft, fillings);
    const snapshot = snapshotOf(shot);
    const sceneDigest = viewDigest(snapshot);
    const scene = sceneDigest === known.sceneDigest ? null : withoutTopologies(sceneView(snapshot), known.topologies);
    return {
      built: {
        scene,
        sceneDigest,
        cacheKey: shot.cacheKey,
        keyChanges: keyChangesOf(shot.input, shot.scene.time, shot.cacheKey),
        checkDigest: checkDigest(shot, faults),
        fillingKeys: [...fillings.usedKeys],
      },
      problems: faults.map((fault) => leftOutView(fault, shot)),
    };
  } catch (error) {
    if (!(error instanceof SceneError)) throw error;
    return { built: null, problems: error.causes.map(faultView) };
  }
}

export async function checkScene(draft: Draft): Promise<ProblemView[]> {
  const { shot, faults } = await rebuild(draft);
  return checkViews(shot, faults.length === 0);
}

export async function sequenceShapes(frame: number): Promise<SequenceShape[]> {
  if (!latest) return [];
  const seconds = Math.max(secondsAt(latest.scene.time, frame), 0);
  return latest.objects.flatMap(({ name, body }) => {
    if (body.type !== 'collider' || !body.shapes) return [];
    return { name, positions: Float32Array.from(shapeAt(body, seconds)) };
  });
}

/** Beyond the physics, problems speak of loading, of names, of pins and maps that do not fit the mesh, and of a sequence's end. */
function checkDigest({ cacheKey, objects, grounds, scene }: Shot, faults: Fault[]): string {
  const names = [...objects, ...grounds].map(({ name }) => name);
  const pins = objects.map(({ source }) => source.type !== 'collider' && source.pins);
  const end = objects.some(({ body }) => body.type === 'collider' && body.shapes) && scene.time.end;
  const maps = objects.map(({ source }) => mapsOf(source).map(([field, { length }]) => [field, length]));
  const notes = objects.map(({ notes }) => notes);
  return digestOf([cacheKey, notes, names, pins, maps, end, faults.length]);
}

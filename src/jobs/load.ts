import { dirname, resolve } from 'node:path';
import { cacheKey } from '../cache/key.ts';
import { flatten, type Placement } from '../scene/flatten.ts';
import { type Fault, InputError, SceneError } from '../scene/input-error.ts';
import { parseJson } from '../scene/json.ts';
import { parseScene } from '../scene/parse.ts';
import { withDetail } from '../scene/primitives/detail.ts';
import type { Clock } from '../scene/resolve-motion.ts';
import type { MeshObject } from '../scene/schema/object.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { applySettings } from '../scene/set.ts';
import type { Affine } from '../scene/transform.ts';
import type { SimulationInput } from '../sim/model/input.ts';
import { type Draft, usualCacheFolder } from './draft.ts';
import { findScene, sceneName } from './examples.ts';
import { readInput } from './read-input.ts';
import { buildBody } from './shot/body.ts';
import { Budget } from './shot/budget.ts';
import { inflatedOf } from './shot/enclosures.ts';
import { fillShape, tetSizeOf } from './shot/filling.ts';
import { FillingStore, type FillingWatcher } from './shot/filling-store.ts';
import { buildGround } from './shot/ground.ts';
import { keyedValues, startValues } from './shot/keyed.ts';
import { loadMesh } from './shot/load-mesh.ts';
import { partTouches } from './shot/part-touches.ts';
import { buildSeams } from './shot/sewing.ts';
import { placeShape, type Shape } from './shot/shape.ts';
import type { Shot, ShotGround, ShotObject } from './shot/shot.ts';
import { withStart } from './shot/stored-start.ts';

interface LoadOptions extends FillingWatcher {
  /** Changes to the scene, each as `PATH=JSON`. */
  set?: readonly string[];
  /** The cache folder, if not the usual one. */
  cache?: string;
}

interface Loaded {
  object: MeshObject;
  color: string;
  placement: Placement;
  shape: Shape;
}

export type ShapeLoader = (object: MeshObject, folder: string, toWorld: Affine, clock: Clock) => Promise<Shape>;

const loadShape: ShapeLoader = async (object, folder, toWorld, clock) =>
  placeShape(object, await loadMesh(object, folder, clock), toWorld);

/** Loads a scene file, or the bundled example of that name. Bad input throws an InputError. */
export async function loadShot(fileOrExample: string, options: LoadOptions = {}): Promise<Shot> {
  return buildShot(await loadDraft(fileOrExample, options), { onFilling: options.onFilling });
}

export async function loadDraft(fileOrExample: string, { set = [], cache }: LoadOptions = {}): Promise<Draft> {
  const file = findScene(fileOrExample);
  const document = applySettings(parseJson(await readInput(file), fileOrExample), set);
  return { document, file, label: fileOrExample, cacheFolder: resolve(cache ?? usualCacheFolder(file)) };
}

export async function buildShot(draft: Draft, watcher?: FillingWatcher): Promise<Shot> {
  const { shot, faults } = await buildWhatLoads(draft, loadShape, new FillingStore(draft.fillings, watcher));
  if (faults.length > 0) throw new SceneError(draft.label, faults);
  return shot;
}

/** An object that does not load is left out, and has a fault. A document that is invalid or too large throws a SceneError. */
export async function buildWhatLoads(
  { document, file, label, cacheFolder }: Draft,
  shapeOf: ShapeLoader,
  fillings: FillingStore,
): Promise<{ shot: Shot; faults: Fault[] }> {
  const scene = parseScene(document, label);
  const loaded: Loaded[] = [];
  const grounds: ShotGround[] = [];
  const faults: Fault[] = [];
  const placedObjects = flatten(scene.objects, scene.time);
  const meshObjects = placedObjects.flatMap(({ object }) => (object.type === 'ground' ? [] : object));
  const budget = new Budget(meshObjects, scene.detail, label);
  const attempt = async ({ name }: { name: string }, step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof SceneError) throw error;
      faults.push({ object: name, message: error.message });
    }
  };
  // Filling can take minutes, so it waits until all objects have been counted.
  const unfilled: Loaded[] = [];
  for (const { object, color, ...placement } of placedObjects) {
    const { toWorld } = placement;
    await attempt(object, async () => {
      if (object.type === 'ground') {
        const { name, material } = object;
        grounds.push({ ...buildGround(object, placement, scene.time), name, material, color, toWorld });
        return;
      }
      const shape = await shapeOf(withDetail(object, scene.detail), dirname(file), toWorld, scene.time);
      budget.countLoaded(object, shape);
      unfilled.push({ object, color, placement, shape });
    });
  }
  for (const { object, color, placement, shape: surface } of unfilled) {
    await attempt(object, async () => {
      const order = { toWorld: placement.toWorld, tetSize: tetSizeOf(object), detail: scene.detail };
      const shape = await fillShape(surface, order, fillings.fillerFor(object.name));
      budget.countFilled(object, shape);
      loaded.push({ object, color, placement, shape: withStart(object, shape, placement.toWorld) });
    });
  }
  const objects = partTouches(shotObjects(loaded, scene), grounds, scene);
  const keyed = keyedValues(scene, objects, grounds);
  const input = { ...simulationInput(scene, objects, grounds), ...(keyed.length > 0 && { keyed }) };
  const key = cacheKey(input, scene.time);
  const shot = { name: sceneName(file), file, label, scene, objects, grounds, input, cacheFolder, cacheKey: key };
  return { shot, faults };
}

/** Pins refer to colliders by their places, which are known only once all has been loaded. */
function shotObjects(loaded: Loaded[], { time: clock, detail }: Scene): ShotObject[] {
  const colliders = new Map(
    loaded.flatMap(({ object }, index) => (object.type === 'collider' ? [[object.name, index]] : [])),
  );
  let vertexCount = 0;
  return loaded.map(({ object, color, placement, shape }) => {
    const { name } = object;
    const { fromFile, notes } = shape;
    const firstVertex = vertexCount;
    vertexCount += shape.positions.length / 3;
    const shown = {
      ...shape.shown,
      asRead: shape.asRead,
      tetSize: shape.filled?.tetSize,
      mesh: { ...shape.shown.mesh, name },
    };
    const body = buildBody(object, shape, placement, { clock, detail, colliders });
    return { ...shown, body, name, color, toWorld: placement.toWorld, source: object, firstVertex, fromFile, notes };
  });
}

function simulationInput(
  { time, gravity, wind, seams, sewing, solver }: Scene,
  objects: ShotObject[],
  grounds: ShotGround[],
): SimulationInput {
  const { barrier, integrator, ...settings } = solver;
  const sewn = buildSeams(seams ?? [], objects);
  return {
    timeStep: 1 / (time.fps * time.substeps),
    gravity,
    ...(wind && { wind: startValues(wind, time) }),
    solver: { ...settings, ...(barrier === 'ipc' && { barrier }), ...(integrator === 'bdf2' && { integrator }) },
    bodies: objects.map(({ body }) => body),
    grounds: grounds.map(({ origin, normal, friction }) => ({ origin, normal, friction })),
    ...(sewn.length > 0 && { seams: sewn, sewing }),
    ...inflatedOf(objects, sewn),
  };
}

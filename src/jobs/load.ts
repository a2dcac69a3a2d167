import { dirname, join, resolve } from 'node:path';
import { cacheKey } from '../cache/key.ts';
import { userCacheFolder } from '../cache/user-folder.ts';
import { flatten } from '../scene/flatten.ts';
import { type Fault, InputError, SceneError } from '../scene/input-error.ts';
import { parseJson } from '../scene/json.ts';
import { parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { applySettings } from '../scene/set.ts';
import type { SimulationInput } from '../sim/model/input.ts';
import { findScene, listExamples, sceneName } from './examples.ts';
import { readInput } from './read-input.ts';
import { buildGround } from './shot/ground.ts';
import { loadMesh } from './shot/load-mesh.ts';
import { buildObject } from './shot/object.ts';
import type { Shot, ShotGround, ShotObject } from './shot/shot.ts';

export interface LoadOptions {
  /** Changes to the scene, each as `PATH=JSON`. */
  set?: readonly string[];
  /** The cache folder, if not the usual one. */
  cache?: string;
}

/** Loads a scene file, or the bundled example of that name. Bad input throws an InputError. */
export async function loadShot(fileOrExample: string, { set = [], cache }: LoadOptions = {}): Promise<Shot> {
  const file = findScene(fileOrExample);
  const document = parseJson(await readInput(file), fileOrExample);
  const scene = parseScene(applySettings(document, set), fileOrExample);
  const { objects, grounds } = await loadObjects(scene, dirname(file), fileOrExample);
  const input = simulationInput(scene, objects, grounds);

  const name = sceneName(file);
  const isExample = listExamples().some((example) => example.file === file);
  const cacheFolder = resolve(cache ?? join(isExample ? userCacheFolder() : dirname(file), `${name}.cache`));
  const key = cacheKey(input, scene.time);
  return { name, file, label: fileOrExample, scene, objects, grounds, input, cacheFolder, cacheKey: key };
}

async function loadObjects(scene: Scene, folder: string, label: string): Promise<Pick<Shot, 'objects' | 'grounds'>> {
  const objects: ShotObject[] = [];
  const grounds: ShotGround[] = [];
  const faults: Fault[] = [];
  let firstVertex = 0;
  for (const { object, toWorld, color } of flatten(scene.objects)) {
    try {
      if (object.type === 'ground') {
        grounds.push({ ...buildGround(object, toWorld), name: object.name, color });
        continue;
      }
      const built = buildObject(object, await loadMesh(object, folder), toWorld);
      objects.push({ ...built, name: object.name, color, source: object, firstVertex });
      firstVertex += built.body.positions.length / 3;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push({ object: object.name, message: error.message });
    }
  }
  if (faults.length > 0) throw new SceneError(label, faults);
  return { objects, grounds };
}

function simulationInput(
  { time, gravity, solver }: Scene,
  objects: ShotObject[],
  grounds: ShotGround[],
): SimulationInput {
  const { barrier, integrator, ...settings } = solver;
  return {
    timeStep: 1 / (time.fps * time.substeps),
    gravity,
    solver: settings,
    bodies: objects.map(({ body }) => body),
    grounds: grounds.map(({ origin, normal, friction }) => ({ origin, normal, friction })),
  };
}

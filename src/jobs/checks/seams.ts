import { namedObjects, valueAt } from '../../scene/document.ts';
import { fileNumber } from '../../scene/file-numbers.ts';
import { flatten } from '../../scene/flatten.ts';
import { isRenumberedBy } from '../../scene/primitives/detail.ts';
import type { SeamSide } from '../../scene/schema/seam.ts';
import { vectorAt } from '../../scene/vector.ts';
import { fabricMask, ownStitches } from '../shot/own-stitches.ts';
import type { Shot } from '../shot/shot.ts';
import { counted, formatPoint } from '../wording.ts';
import type { Problem } from './problem.ts';

export function* seamSides(shot: Shot): Iterable<Problem> {
  for (const [index, seam] of (shot.scene.seams ?? []).entries())
    for (const side of ['a', 'b'] as const) {
      const problem = problemOf(seam[side], shot);
      if (problem) yield { ...problem, message: `seams[${index}].${side} ${problem.message}` };
    }
}

function problemOf({ object: name, vertices }: SeamSide, { scene, objects }: Shot): Problem | undefined {
  const cloth = objects.find((object) => object.name === name);
  const error = (message: string): Problem => ({ severity: 'error', object: cloth ? name : null, message });
  const named = namedObjects(scene).find((object) => object.name === name);
  if (!named) return error(`names "${name}", but the scene has no such object`);
  if (valueAt(scene, [...named.path, 'type']) !== 'cloth') return error(`names "${name}", but only cloth can be sewn`);
  if (!cloth) {
    // One that is enabled did not load, and has a fault of its own.
    if (flatten(scene.objects, scene.time).some(({ object }) => object.name === name)) return undefined;
    return { severity: 'note', object: null, message: `names "${name}", which is disabled, so the seam is left out` };
  }

  const { source, fromFile } = cloth;
  if (isRenumberedBy(scene.detail, source)) {
    return error(
      `lists vertices by number, and the scene's detail of ${scene.detail} numbers them anew. ` +
        `Set detail to 1, and change the object's own segments before sewing it`,
    );
  }
  const missing = vertices.filter((vertex) => vertex >= fromFile.length);
  if (missing.length > 0) {
    return error(
      `has ${counted(missing.length, 'vertex', 'vertices')} out of range, such as ${missing[0]}. ` +
        `The vertices of the mesh are 0 to ${fromFile.length - 1}`,
    );
  }
  const isFabric = fabricMask(cloth);
  const stray = vertices.find((vertex) => !isFabric[fromFile[vertex]]);
  return stray === undefined ? undefined : error(`has vertex ${stray}, which is in no face. Take it out of the path`);
}

export function* looseThreads(shot: Shot): Iterable<Problem> {
  for (const cloth of shot.objects) {
    if (cloth.body.type !== 'cloth') continue;
    const { strays } = ownStitches(cloth);
    if (strays.length === 0) continue;
    const place = vectorAt(cloth.body.positions, strays[0]);
    const message =
      `its loose edges or stitches end at ${counted(strays.length, 'vertex', 'vertices')} in no face, and sew nothing there. ` +
      `The first is ${fileNumber(cloth.fromFile, strays[0])}, at ${formatPoint(place)}`;
    yield { severity: 'warning', object: cloth.name, message, place };
  }
}

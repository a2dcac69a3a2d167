import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type Mended, removeCrossings } from '../../geometry/repair/repair.ts';
import type { Part } from '../../geometry/repair/tangle.ts';
import { applyRepairs, type RepairEdit } from '../../scene/editing/repair.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { withDetail } from '../../scene/primitives/detail.ts';
import { length, vectorAt } from '../../scene/vector.ts';
import type { Body } from '../../sim/model/input.ts';
import { findProblems, type Problem } from '../check.ts';
import type { Draft } from '../draft.ts';
import { buildShot } from '../load.ts';
import { isFilled, ownCrossings } from '../own-crossings.ts';
import { loadMesh } from '../shot/load-mesh.ts';
import type { Shot, ShotObject } from '../shot/shot.ts';
import { slippedPins } from '../shot/slipped-pins.ts';
import { START_ROUNDING, storedStart } from '../shot/stored-start.ts';
import { surfaceOf } from '../surfaces.ts';
import { extendedRepair, fileMoves } from './offsets.ts';
import { knotProblems, type Movement } from './wording.ts';

/** As a share of the contact distance. There the barrier is all but zero, so the first step is calm. */
const GAP = 0.9;
/** Loading a moved mesh may split its polygons otherwise, so what loads is checked, and repaired again. */
const MAX_PASSES = 5;

interface RepairOptions {
  signal?: AbortSignal;
  /** With a guess at the share that is done. */
  onProgress?: (share: number) => void;
}

export interface Repair {
  /** Null if it could not finish. `problems` then says where and why. */
  mended: { document: SceneDocument; edits: RepairEdit[]; movements: Movement[] } | null;
  /** What `check` finds in the mended scene, which has no crossing. */
  problems: Problem[];
}

/**
 * Removes the crossings of a scene's start, and proves it by checking the scene that results. It writes nothing.
 * `first` is the draft, built.
 */
export async function repairScene(draft: Draft, first: Shot, options: RepairOptions = {}): Promise<Repair> {
  const document = structuredClone(draft.document) as SceneDocument;
  const changes = new Map<string, { edit: RepairEdit; moves: Float64Array }>();
  let shot = first;
  for (let pass = 0; ; pass++) {
    const problems = findProblems(shot);
    const crossed = problems.filter(({ crossings }) => crossings);
    if (crossed.length === 0) {
      const edits = Array.from(changes.values(), ({ edit }) => edit);
      const movements = Array.from(changes, ([object, { moves }]) => movementOf(object, moves));
      return { mended: { document, edits, movements }, problems };
    }
    if (pass === MAX_PASSES) return { mended: null, problems: crossed.map(returning) };

    const result = await mend(shot, GAP * (pass + 1), options);
    if ('knots' in result) return { mended: null, problems: knotProblems(shot, result.knots) };
    for (const [index, object] of shot.objects.entries()) {
      const moves = fileMoves(object, result.positions[index]);
      if (moves.every((move) => move === 0)) continue;
      const earlier = changes.get(object.name)?.moves;
      changes.set(object.name, {
        edit: {
          object: object.name,
          ...(await storedMoves(shot, object, result.positions[index], moves)),
          pins: changes.get(object.name)?.edit.pins ?? [],
        },
        moves: moves.map((move, index) => move + (earlier?.[index] ?? 0)),
      });
    }

    const rebuild = (): Promise<Shot> => {
      applyRepairs(
        document,
        Array.from(changes.values(), ({ edit }) => edit),
      );
      return buildShot({ ...draft, document });
    };
    shot = await rebuild();
    const slipped = shot.objects.flatMap((object, index) =>
      slippedPins(first.objects[index], object).map((pin) => ({ name: object.name, pin })),
    );
    for (const { name, pin } of slipped) changes.get(name)?.edit.pins.push(pin);
    if (slipped.length > 0) shot = await rebuild();
  }
}

/** An object that has a start of its own keeps its rest shape, and that start is moved. */
async function storedMoves(
  { scene, file }: Shot,
  object: ShotObject,
  positions: Float64Array,
  moves: Float64Array,
): Promise<Pick<RepairEdit, 'repair' | 'start'>> {
  const { body } = object;
  if (body.type !== 'collider' && body.rest) {
    const rounding = START_ROUNDING * scene.solver.contactDistance;
    return { start: storedStart(object, { positions, doublings: body.doublings }, rounding) };
  }
  const { mesh } = await loadMesh(withDetail(object.source, scene.detail), dirname(file), scene.time);
  return { repair: extendedRepair(object, mesh, moves) };
}

async function mend({ input }: Shot, gapShare: number, { signal, onProgress }: RepairOptions): Promise<Mended> {
  const steps = removeCrossings(input.bodies.map(partOf), input.grounds, gapShare * input.solver.contactDistance);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
    await setImmediate();
    signal?.throwIfAborted();
  }
}

/** The tets of a filled solid are made anew for the moved surface, and the crossings that it came with stay. */
function partOf(body: Body): Part {
  if (body.type !== 'solid') return surfaceOf(body);
  const tets = isFilled(body) ? new Uint32Array() : body.tets;
  return { ...surfaceOf(body), tets, mayCrossItself: ownCrossings(body).length > 0 };
}

function movementOf(object: string, moves: Float64Array): Movement {
  const distances = Array.from({ length: moves.length / 3 }, (_, vertex) => length(vectorAt(moves, vertex))).filter(
    (distance) => distance > 0,
  );
  const [largest, sum] = [distances.reduce((a, b) => Math.max(a, b), 0), distances.reduce((a, b) => a + b, 0)];
  return { object, vertices: distances.length, largest, mean: sum / Math.max(distances.length, 1) };
}

const returning = (problem: Problem): Problem => ({
  ...problem,
  message: `Repair cannot finish, because each time that the moved mesh is loaded ${problem.message}`,
});

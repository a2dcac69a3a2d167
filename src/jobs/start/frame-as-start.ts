import { applyChanges, type Change } from '../../scene/editing/changes.ts';
import { type SceneDocument, treeEntries } from '../../scene/editing/tree.ts';
import { flatten } from '../../scene/flatten.ts';
import { InputError } from '../../scene/input-error.ts';
import { checkLimit, megabytes } from '../../scene/limits.ts';
import { secondsAt } from '../../scene/resolve-motion.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { length } from '../../scene/vector.ts';
import { decodeMemory } from '../../sim/solver/memory.ts';
import { cachedFrames } from '../cached-frames.ts';
import { findProblems, type Problem } from '../check.ts';
import type { Draft } from '../draft.ts';
import { buildShot } from '../load.ts';
import { bodyPositions, type Shot } from '../shot/shot.ts';
import { slippedPins } from '../shot/slipped-pins.ts';
import { START_ROUNDING, storedStart } from '../shot/stored-start.ts';
import { sceneText } from '../studio/document/scene-text.ts';
import { formatLength } from '../wording.ts';
import { type Departure, derailedIn, movedBy } from './animation.ts';
import type { NewStart, StartOrder } from './types.ts';

interface Attempt {
  changes: Change[];
  started: Shot;
  error?: Problem;
}

/**
 * The edit that starts every cloth and solid as a cached frame has it. It writes nothing, and throws an InputError
 * unless the scene that results passes `check`. `shot` is the draft, built. `trimming` is how the user asks for `trim`.
 */
export async function frameAsStart(draft: Draft, shot: Shot, order: StartOrder, trimming: string): Promise<NewStart> {
  const { frame, trim } = order;
  const refusal = (reason: string): InputError =>
    new InputError(`${shot.label}: frame ${frame} cannot be the start. ${reason}`);
  const { time, solver } = shot.scene;
  if (frame <= time.start || frame > time.end)
    throw refusal(`Choose a frame after ${time.start}, and no later than ${time.end}`);
  const { take } = await cachedFrames(shot, {}, { firstFrame: frame, lastFrame: frame });
  const { positions, solverMemory } = await take.state(frame);
  const { doublings } = decodeMemory(solverMemory, shot.objects.length, positions.length / 3);
  const state = { positions, doublings };

  // Rounding keeps the file small, but may close a gap that was all but closed.
  let attempt = await tryStart(draft, shot, order, state, START_ROUNDING * solver.contactDistance);
  if (attempt.error) attempt = await tryStart(draft, shot, order, state, 0);
  const { changes, started, error } = attempt;

  const seconds = secondsAt(time, frame);
  const reshaped = started.objects.find(({ body }) => body.type !== 'collider' && !body.rest);
  if (reshaped) throw refusal(`The mesh of "${reshaped.name}" is animated, and would have another rest shape there`);
  const derailed = trim ? derailedIn(started, shot, seconds) : [];
  if (derailed.length > 0) {
    throw refusal(
      `The motion of ${listed(derailed)} would not go on as it did. A steady motion begins anew with the shot, ` +
        'and so do the offsets of a pin. Give a collider keys, and attach a pin that moves to one',
    );
  }
  const moved = trim ? [] : movedBy(shot, seconds);
  const rewound = `The animation begins again, and by frame ${frame} it had moved ${listed(moved)}.`;
  const advice = `To go on from there instead, use ${trimming}`;
  if (error) {
    const cause = `"${error.object}" would have an error: ${error.message.split('. ')[0]}`;
    throw refusal(moved.length > 0 ? `${rewound} So ${cause}. ${advice}` : cause);
  }

  const thrown = started.input.bodies.filter((body) => body.type !== 'collider' && length(body.velocity) > 0);
  const notes = thrown.map(({ name }) => `"${name}" still begins with its start velocity.`);
  return { changes, notes: moved.length > 0 ? [`${rewound} ${advice}.`, ...notes] : notes };
}

async function tryStart(
  draft: Draft,
  shot: Shot,
  { frame, trim }: StartOrder,
  { positions, doublings }: { positions: Float64Array; doublings: Uint8Array },
  rounding: number,
): Promise<Attempt> {
  const document = structuredClone(draft.document) as SceneDocument;
  const paths = new Map(treeEntries(document).map(({ object, path }) => [object.name, path]));
  const changes: Change[] = trim ? [{ path: ['time', 'start'], value: frame }] : [];
  const change = (name: string, path: Change['path'], value: unknown): void => {
    changes.push({ path: [...(paths.get(name) ?? []), ...path], value });
  };
  const build = (): Promise<Shot> => {
    applyChanges(document, changes);
    return buildShot({ ...draft, document });
  };

  // The keys of a group place what is in it, so that depends on the frame at which the shot starts.
  const { objects, time } = shot.scene;
  const placed = flatten(objects, trim ? { ...time, start: frame } : time);
  const spaces = new Map(placed.map(({ object, toWorld }) => [object.name, toWorld]));
  for (const object of shot.objects) {
    const { name, body, source, firstVertex } = object;
    const toWorld = spaces.get(name) ?? object.toWorld;
    const own = {
      positions: bodyPositions(object, positions),
      doublings: doublings.subarray(firstVertex, firstVertex + body.positions.length / 3),
    };
    if (body.type !== 'collider') change(name, ['start'], storedStart({ ...object, toWorld }, own, rounding));
    else if (trim && body.shapes && beginsWithShot(source.geometry))
      change(name, ['geometry', 'startFrame'], time.start);
  }

  let started = await build();
  const before = changes.length;
  started.objects.forEach((object, index) => {
    for (const { pin, vertices } of slippedPins(shot.objects[index], object))
      change(object.name, ['pins', pin, 'select'], { vertices });
  });
  if (changes.length > before) started = await build();
  checkLimit('sceneMB', megabytes(sceneText(document).length), `${shot.label}: with this start it would have`);
  return { changes, started, error: findProblems(started).find(({ severity }) => severity === 'error') };
}

/** As a glTF clip does, unless it is told otherwise. Other animations keep their frames. */
const beginsWithShot = (geometry: MeshObject['geometry']): boolean =>
  !geometry.primitive && geometry.startFrame === undefined && /\.gl(b|tf)$/i.test(geometry.file);

const MOST_LISTED = 3;

function listed(departures: Departure[]): string {
  const named = departures
    .slice(0, MOST_LISTED)
    .map(({ subject, distance }) => `${subject} (${formatLength(distance)})`);
  const rest = departures.length > MOST_LISTED ? [`${departures.length - MOST_LISTED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...named, ...rest]);
}

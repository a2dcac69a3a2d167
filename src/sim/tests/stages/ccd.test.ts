import { describe, expect, it } from 'vitest';
import { describeShared } from '../../../scene/testing/shared-data.ts';
import { add, subtract } from '../../../scene/vector.ts';
import { EDGE_EDGE, KEPT_GAP, KEPT_VOLUME, LANDING_GAP } from '../../solver/constants.ts';
import { block, cloth, deformed, fieldOf, sceneOf, shapeOf, sheet, solid } from '../../testing/bodies.ts';
import {
  distanceAt,
  randomHits,
  randomMoves,
  randomSlides,
  readSharedQueries,
  staysApart,
} from '../../testing/ccd-queries.ts';
import { begin, stepOf } from '../../testing/probe.ts';
import { BACKENDS, sharedRigs } from '../../testing/rigs.ts';

const contactDistance = 1e-3;
const rigs = sharedRigs();

/** A model with room for `count` vertices, whose shape does not matter. */
const roomFor = (count) => sceneOf([cloth(sheet(Math.ceil(Math.sqrt(count)), 1))], { contactDistance });

/** Gives the queries the model's first vertices. */
function place(probe, model, queries, offset = [0, 0, 0]) {
  const [positions, direction] = [model.rest.slice(), new Float64Array(model.rest.length)];
  positions.set(queries.flatMap(({ start }) => start.flatMap((point) => add(point, offset))));
  direction.set(queries.flatMap(({ start, end }) => end.flatMap((point, corner) => subtract(point, start[corner]))));
  probe.setPositions(positions);
  probe.setDirection(direction);
}

/** The queries, each with its safe `time`, all in one batch. */
async function timed(rig, queries, offset?) {
  const scene = roomFor(4 * queries.length);
  const probe = begin(rig, scene);
  place(probe, scene.model, queries, offset);
  const pairs = queries.map(({ kind }, query) => ({
    kind,
    vertices: [0, 1, 2, 3].map((corner) => 4 * query + corner),
  }));
  const times = await probe.safeTimes(pairs);
  probe.backend.dispose();
  return queries.map((query, index) => ({ ...query, time: times[index] }));
}

const namesOf = (queries) => queries.map(({ name, time }) => `${name} at ${time}`);

/** A hit must be stopped, and short of touching unless it may not move at all. */
const missedHits = (queries) =>
  namesOf(queries.filter((query) => !(query.time === 0 || (query.time < 1 && distanceAt(query, query.time) > 0))));

const stopped = (queries) => namesOf(queries.filter(({ time }) => time !== 1));

const isClearMiss = (query) => staysApart(query, contactDistance);

describe.each(BACKENDS)('CCD on the %s', (name) => {
  describeShared('given the queries with exact answers', () => {
    it('misses no hit', async () => {
      const hits = readSharedQueries().filter(({ hits }) => hits);
      expect(hits.length).toBe(398);
      expect(missedHits(await timed(rigs[name], hits))).toEqual([]);
    });

    it('stops no pair that stays a contact distance apart', async () => {
      const clear = readSharedQueries().filter(isClearMiss);
      expect(clear.length).toBeGreaterThan(1000);
      expect(clear.filter(({ hits }) => hits)).toEqual([]);
      expect(stopped(await timed(rigs[name], clear))).toEqual([]);
    });
  });

  describe.each([0, 100])('%i m from the origin', (far) => {
    const offset = [far, -far, far];

    it('stops every random hit, and keeps a share of its gap on the way', async () => {
      const hits = await timed(rigs[name], randomHits(2400), offset);
      expect(missedHits(hits)).toEqual([]);
      const tooClose = hits.filter((query) => {
        const kept = Math.min(KEPT_GAP * distanceAt(query, 0), LANDING_GAP * contactDistance);
        return [0.25, 0.5, 0.75, 1].some((share) => distanceAt(query, share * query.time) < 0.9 * kept);
      });
      expect(namesOf(tooClose)).toEqual([]);
    });

    it('lets hits from afar come within the barrier', async () => {
      const fromAfar = randomHits(600).filter((query) => distanceAt(query, 0) > 5 * contactDistance);
      const hits = await timed(rigs[name], fromAfar, offset);
      expect(hits.length).toBeGreaterThan(200);
      expect(namesOf(hits.filter((query) => distanceAt(query, query.time) >= contactDistance))).toEqual([]);
    });

    it('stops no random pair that stays a contact distance apart', async () => {
      const clear = randomMoves(1000).filter(isClearMiss);
      expect(clear.length).toBeGreaterThan(600);
      expect(stopped(await timed(rigs[name], clear, offset))).toEqual([]);
    });

    it('does not hold back sliding', async () => {
      expect(stopped(await timed(rigs[name], randomSlides(200, contactDistance / 20), offset))).toEqual([]);
    });
  });

  it('is handed every hit by the search', async () => {
    const hits = randomHits(120);
    const scene = sceneOf(
      [
        cloth(
          shapeOf(
            [
              [0, 0, 0],
              [1, 0, 0],
              [0, 0, 1],
              [0, 1, 0],
              [1, 1, 0],
              [0, 1, 1],
            ],
            [0, 1, 2, 3, 4, 5],
          ),
        ),
      ],
      { contactDistance },
    );
    const probe = begin(rigs[name], scene);
    for (const { name, kind, start, end } of hits) {
      // The corners of the query that the six vertices take.
      const corners = kind === EDGE_EDGE ? [0, 1, 1, 2, 3, 3] : [0, 0, 0, 1, 2, 3];
      probe.setPositions(deformed(scene.model, (_, source) => start[corners[source]]));
      probe.setDirection(fieldOf(scene.model, (_, source) => subtract(end[corners[source]], start[corners[source]])));
      await probe.backend.findCandidates(0);
      const sourcesOf = ({ vertices }) => vertices.map((vertex) => scene.model.sources[vertex]).join();
      expect((await probe.candidates()).map(sourcesOf), name).toContain(kind === EDGE_EDGE ? '0,1,3,4' : '0,3,4,5');
      expect(await probe.backend.safeStep(), name).toBeLessThan(1);
    }
  });

  it('lands a fall inside the barrier of a tilted ground, and lets a rise go', async () => {
    const grounds = [{ origin: [0, -1, 0], normal: [0.6, 0.8, 0], friction: 0 }];
    const scene = sceneOf([cloth(sheet(2, 0.2))], { contactDistance, grounds });
    const safeStep = async (rise) => {
      const { backend } = begin(
        rigs[name],
        scene,
        stepOf(scene, { velocities: fieldOf(scene.model, () => [0, rise / scene.input.timeStep, 0]) }),
      );
      await backend.findCandidates(0);
      return backend.safeStep();
    };
    const lowestHeight = 0.8 * (1 - 50 * (await safeStep(-50))) - 0.6 * 0.1;
    expect(lowestHeight / contactDistance).toBeCloseTo(LANDING_GAP, 2);
    expect(await safeStep(50)).toBe(1);
  });

  it.each([
    ['along one axis', [-3, 0, 0]],
    ['through a line and out again', [-4, -4, 0]],
    ['through a point', [-2, -2, -2]],
  ])('keeps a logarithmic tet, and no other, from being squashed %s', async (_way, rates) => {
    const safeStep = (model) => {
      const scene = sceneOf([solid(block([1, 1, 1], [1, 1, 1]), { model })]);
      const probe = begin(rigs[name], scene);
      probe.setDirection(fieldOf(scene.model, (rest) => rest.map((value, axis) => rates[axis] * value)));
      return probe.backend.safeStep();
    };
    const alpha = await safeStep('neo-hookean');
    const stretches = rates.map((rate) => 1 + alpha * rate);
    const volume = stretches[0] * stretches[1] * stretches[2];
    expect(Math.min(...stretches)).toBeGreaterThan(0);
    expect(volume).toBeGreaterThanOrEqual(KEPT_VOLUME);
    expect(volume).toBeLessThan(0.5);
    expect(await safeStep('stable-neo-hookean')).toBe(1);
  });
});

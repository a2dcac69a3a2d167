import { describe, expect, it } from 'vitest';
import { add } from '../../../scene/vector.ts';
import {
  block,
  cloth,
  collider,
  deformed,
  fieldOf,
  plusScaled,
  sceneOf,
  shapeOf,
  sheet,
  solid,
} from '../../testing/bodies.ts';
import { cornersOf, gapOf, keyOf, nearbyPairs } from '../../testing/pairs.ts';
import { begin } from '../../testing/probe.ts';
import { seeded } from '../../testing/random.ts';
import { BACKENDS, sharedRigs } from '../../testing/rigs.ts';

const rigs = sharedRigs();
const random = seeded(7);
const contactDistance = 0.01;

/** Loose triangles of about 5 cm, whose centres lie within `spread` of `centre`. */
function soup(count, spread, centre = [0, 0, 0]) {
  const points = Array.from({ length: count }, () => add(centre, random.vector(spread))).flatMap((middle) =>
    [0, 1, 2].map(() => add(middle, random.vector(0.03))),
  );
  return shapeOf(points, [...points.keys()]);
}

const groundsAround = (centre) => [
  { origin: add(centre, [0, -0.12, 0]), normal: [0, 1, 0], friction: 0 },
  { origin: add(centre, [0.1, 0, 0.1]), normal: [-0.6, 0, -0.8], friction: 0 },
];

const crowd = (centre) => [
  collider(soup(30, 0.1, centre)),
  cloth(soup(60, 0.1, centre)),
  solid(block([2, 2, 2], [0.11, 0.12, 0.13], centre)),
  collider(sheet(3, 0.2, add(centre, [0, 0.013, 0]))),
];

const SCENES = {
  'loose triangles': sceneOf([cloth(soup(150, 0.15))], { contactDistance }),
  'bodies, colliders and grounds': sceneOf(crowd([0, 0, 0]), { contactDistance, grounds: groundsAround([0, 0, 0]) }),
  'the same 100 m away': sceneOf(crowd([100, 100, -100]), {
    contactDistance,
    grounds: groundsAround([100, 100, -100]),
  }),
  'a sheet finer than the contact distance': sceneOf([cloth(sheet(7, 0.053))], { contactDistance }),
  // One far triangle stretches the Morton grid until all the others share a few cells.
  'equal Morton codes': sceneOf([cloth(soup(100, 0.1)), collider(soup(1, 0, [5000, 5000, 5000]))], { contactDistance }),
  'one triangle on a ground': sceneOf([cloth(sheet(1, 0.1, [0, -0.115, 0]), { triangles: Uint32Array.of(0, 1, 2) })], {
    contactDistance,
    grounds: groundsAround([0, 0, 0]),
  }),
};

/** Pairs this near to the limit may fall on either side of it. */
const ROUNDING = 1e-6;
/** Boxes are in f32, and padded for that. */
const BOX_ROUNDING = 1e-4;

/** The pairs that a search must find, by sampling, and those that it may. */
function bruteForce(model, start, direction, reach) {
  const isStill = direction.every((value) => value === 0);
  const samples = (isStill ? [0] : [0, 0.2, 0.4, 0.6, 0.8, 1]).map((time) => plusScaled(start, direction, time));
  const boxed = nearbyPairs(model, start, plusScaled(start, direction), reach + BOX_ROUNDING);
  const within = (limit) =>
    boxed.filter((pair) => samples.some((at) => gapOf(model, pair, cornersOf(pair.vertices, at)).distance < limit));
  return {
    needed: within(reach - ROUNDING).map(keyOf),
    allowed: (isStill ? within(reach + ROUNDING) : boxed).map(keyOf),
  };
}

async function expectSearches(probes, model, start, direction, margin) {
  const { needed, allowed } = bruteForce(model, start, direction, contactDistance + 2 * margin);
  const lists = [];
  for (const [index, probe] of probes.entries()) {
    probe.setPositions(start);
    probe.setDirection(direction);
    await probe.backend.findCandidates(margin);
    const list = (await probe.candidates()).map(keyOf);
    const [found, permitted] = [new Set(list), new Set(allowed)];
    expect(
      needed.filter((key) => !found.has(key)),
      `missed on the ${BACKENDS[index]}`,
    ).toEqual([]);
    expect(
      list.filter((key) => !permitted.has(key)),
      `needless on the ${BACKENDS[index]}`,
    ).toEqual([]);
    expect(found.size, `repeats on the ${BACKENDS[index]}`).toBe(list.length);
    lists.push(list);
  }
  expect(lists[1]).toEqual(lists[0]);
  return needed.length;
}

const probesOf = (scene) => BACKENDS.map((name) => begin(rigs[name], scene));
const movesOf = (model, size) => fieldOf(model, () => random.vector(size)).map(Math.fround);

describe.each(Object.entries(SCENES))('both searches find what brute force finds in %s', (_name, scene) => {
  const { model } = scene;
  const [short, long] = [movesOf(model, 0.005), movesOf(model, 0.03)];

  it.each([
    ['at rest', movesOf(model, 0), 0],
    ['at rest with a margin', movesOf(model, 0), 0.004],
    ['swept', long, 0],
    ['swept with a margin', short, 0.003],
  ])('%s', async (_how, direction, margin) => {
    expect(await expectSearches(probesOf(scene), model, model.rest, direction, margin)).toBeGreaterThan(0);
  });
});

describe('one back end, searched again and again', () => {
  const scene = sceneOf([cloth(soup(80, 0))], { contactDistance });
  const { model } = scene;
  const scattered = (spread) => {
    const centres = Array.from({ length: 80 }, () => random.vector(spread));
    return deformed(model, (rest, source) => add(rest, centres[Math.floor(source / 3)]));
  };

  it('refits its tree, grows its pair buffer, and forgets old pairs', async () => {
    const probes = probesOf(scene);
    const counts = [];
    for (const spread of [20, 0.25, 0.1, 0.02, 0.25, 20])
      counts.push(await expectSearches(probes, model, scattered(spread), movesOf(model, 0.002), 0));
    expect([counts[0], counts[5]]).toEqual([0, 0]);
    expect(counts[1]).toBeGreaterThan(0);
    expect(counts[3]).toBeGreaterThan(50 * counts[1]);
  });

  it('builds a new tree from the old one in each step', async () => {
    const probes = probesOf(scene);
    for (let step = 0; step < 3; step++) {
      for (const { backend } of probes) backend.beginStep(0.01, new Float64Array(3 * model.pins.length));
      expect(await expectSearches(probes, model, scattered(0.1), movesOf(model, 0.01), 0)).toBeGreaterThan(100);
    }
  });
});

import type { Vec3 } from '../../src/scene/vector.ts';
import { Dice } from './dice.ts';
import { sceneExtras, withExtras } from './extras.ts';
import { collider, type Part, pose, shape, sheet, solid } from './parts.ts';

const FRAMES = 10;
/** Later seeds also have wind, thickness, strain limits, pressure, keys and BDF2. */
const LAST_PLAIN_SEED = 200;
/** In contact distances. */
const LEAST_SPACING = 0.6;

interface Setting {
  dice: Dice;
  /** Metres in a unit. */
  scale: number;
  /** In metres. Velocities and pins are given in world space. */
  origin: Vec3;
  /** In units. */
  contactDistance: number;
}

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** In m/s: a fall over so many units takes a few frames. */
const thrown = ({ dice, scale }: Setting): Vec3 => [0, -scale * dice.between(2, 8), 0];

function layers(setting: Setting, count: number, bottom: number): Part[] {
  const { dice, contactDistance } = setting;
  const spacing = contactDistance * dice.decades(LEAST_SPACING, 10);
  return times(count, (index) => sheet(dice, `layer ${index}`, pose(dice, bottom + index * spacing, 0)));
}

/** Holds a sheet's vertices beyond x = ±0.49. */
function edgePin({ scale, origin }: Setting, side: number, motion?: Part): Part {
  const corner = (x: number, rest: number): number[] =>
    [x, rest, rest].map((part, axis) => origin[axis] + scale * part);
  const box = side > 0 ? { min: corner(0.49, -9), max: corner(9, 9) } : { min: corner(-9, -9), max: corner(-0.49, 9) };
  return { select: { box }, motion };
}

/** Down by `depth`, and back. */
const press = (depth: number): Part => ({
  keys: [{ frame: 1 }, { frame: 1 + FRAMES / 2, position: [0, -depth, 0] }, { frame: 1 + FRAMES }],
});

const KINDS: Record<string, (setting: Setting) => Part[]> = {
  pile: (setting) =>
    times(setting.dice.whole(2, 5), (index) => ({
      ...solid(setting.dice, `body ${index}`, pose(setting.dice, 0.52 + 1.02 * index)),
      velocity: thrown(setting),
    })),

  layers: (setting) => {
    const { dice } = setting;
    const velocity = thrown(setting);
    return [
      collider(dice, 'prop', shape(dice), pose(dice, 0.1)),
      ...layers(setting, dice.whole(2, 6), 0.62).map((layer) => ({ ...layer, velocity })),
    ];
  },

  impact: (setting) => {
    const { dice, scale } = setting;
    const speed = Math.min(scale * dice.decades(10, 200), 100);
    const targets = dice.chance(0.5)
      ? layers(setting, dice.whole(1, 3), 0.8)
      : [solid(dice, 'target', pose(dice, 0.52))];
    return [...targets, { ...solid(dice, 'bullet', pose(dice, 1.6)), velocity: [0, -speed, 0] }];
  },

  /** A collider goes through the ground, or through another collider, with things in between. */
  pinch: (setting) => {
    const { dice } = setting;
    const anvil = collider(dice, 'anvil', { primitive: 'box', size: [0.7, 0.2, 0.7] }, { position: [0, 0.1, 0] });
    const caught = dice.chance(0.6)
      ? layers(setting, dice.whole(1, 3), 0.22)
      : [solid(dice, 'caught', pose(dice, 0.72))];
    const hammer = {
      ...collider(dice, 'hammer', shape(dice), pose(dice, 1.75)),
      motion: press(dice.between(1.2, 1.8)),
    };
    return [...(dice.chance(0.6) ? [anvil] : []), ...caught, hammer];
  },

  /** Pins twist a sheet, or push it into the ground. */
  wring: (setting) => {
    const { dice, scale, origin } = setting;
    const center = [origin[0], origin[1] + 0.6 * scale, origin[2]];
    const spin = (side: number): Part => ({
      spin: { axis: [side, 0, 0], center, degreesPerSecond: dice.between(200, 1200) },
      velocity: [-side * scale * dice.between(0, 0.8), 0, 0],
    });
    const twists = dice.chance(0.7);
    const pins = [-1, 1].map((side) => edgePin(setting, side, twists ? spin(side) : press(dice.between(0.6, 0.8))));
    return [{ ...sheet(dice, 'towel', { position: [0, 0.6, 0] }), pins }];
  },

  hammock: (setting) => {
    const { dice } = setting;
    const net = { ...sheet(dice, 'net', { position: [0, 0.7, 0] }), pins: [edgePin(setting, -1), edgePin(setting, 1)] };
    const load = (index: number): Part => ({
      ...solid(dice, `load ${index}`, { ...pose(dice, 1 + 0.52 * index), scale: 0.5 }),
      velocity: thrown(setting),
    });
    return [net, ...times(dice.whole(1, 3), load)];
  },
};

/** The same seed always gives the same scene. */
export function randomScene(seed: number): { kind: string; document: object } {
  const dice = new Dice(seed);
  const kind = Object.keys(KINDS)[seed % Object.keys(KINDS).length];
  const scale = dice.decades(0.03, 10);
  const contactDistance = dice.decades(3e-4, 5e-3);
  const origin: Vec3 = dice.chance(0.2) ? dice.vector(100 * scale) : [0, 0, 0];
  const parts = [...KINDS[kind]({ dice, scale, origin, contactDistance }), { name: 'floor', type: 'ground' }];
  const isPlain = seed <= LAST_PLAIN_SEED;
  const children = isPlain
    ? parts
    : parts.map((part) => withExtras(dice, part, scale, LEAST_SPACING * scale * contactDistance));
  const document = {
    version: 1,
    time: { end: 1 + FRAMES, substeps: dice.pick([1, 2, 4]) },
    solver: {
      contactDistance: scale * contactDistance,
      preconditioner: dice.pick(['auto', 'auto', 'mas', 'jacobi']),
      integrator: isPlain ? 'euler' : dice.pick(['euler', 'bdf2']),
    },
    ...(!isPlain && sceneExtras(dice)),
    objects: [{ name: 'all', type: 'group', transform: { position: origin, scale }, children }],
  };
  return { kind, document };
}

// Small scenes without contact, in each of which one kind of energy outweighs the rest.
import { add, type Vec3 } from '../../scene/vector.ts';
import type { Cloth, Solid } from '../model/input.ts';
import { buildModel } from '../model/model.ts';
import {
  block,
  cloth,
  deformed,
  fieldOf,
  mapPoints,
  placed,
  type Scene,
  sceneOf,
  shapeOf,
  sheet,
  solid,
} from './bodies.ts';
import { casesOf, type EnergyCase, jitterBy } from './energy-case.ts';
import { stepOf } from './probe.ts';
import { seeded } from './random.ts';

/** So that no two surfaces of an elastic case touch. */
const NO_CONTACT = { contactDistance: 1e-9 };

const random = seeded(1);
const jittered = jitterBy(random);

function inertia(pinned: number[], about: string): EnergyCase {
  const pins = [{ vertices: Uint32Array.from(pinned), motion: {} }];
  const scene = sceneOf([solid(block([2, 1, 1], [0.2, 0.1, 0.1]), { youngsModulus: 10, pins })], {
    ...NO_CONTACT,
    gravity: [1, -9.8, 3],
  });
  const step = stepOf(scene, {
    start: jittered(scene, 1e-3),
    velocities: fieldOf(scene.model, () => random.vector(0.1)),
  });
  step.pinTargets = mapPoints(step.pinTargets, (target) => add(target, random.vector(1e-3)));
  return { scene, step, positions: jittered(scene, 1e-3), about: [about], room: 1e-3 };
}

/** F = U diag(σ) Vᵀ with random rotations, applied to the whole body. */
function strained(scene: Scene, sigma: Vec3, turnBefore = random.rotation()) {
  const turnAfter = random.rotation();
  return deformed(scene.model, (rest) => turnAfter(turnBefore(rest).map((value, axis) => value * sigma[axis])));
}

function tet(sigma: Vec3, fields: Partial<Solid>, sigmaAtStart: Vec3 = [1.2, 0.8, 1.1]): EnergyCase {
  const shape = shapeOf(
    [
      [0, 0, 0],
      [0.1, 0.01, 0],
      [0.02, 0.09, 0.01],
      [0.01, 0.03, 0.12],
    ],
    [0, 1, 2],
    [0, 2, 1, 3],
  );
  const scene = sceneOf([solid(shape, { density: 0.1, ...fields })], NO_CONTACT);
  const step = stepOf(scene, { start: strained(scene, sigmaAtStart) });
  return { scene, step, positions: strained(scene, sigma), about: ['tet', 'tet damping'], room: 3e-3 };
}

function bar(fields: Partial<Solid>): EnergyCase {
  const scene = sceneOf([solid(block([2, 1, 1], [0.2, 0.1, 0.1]), { density: 1, ...fields })], NO_CONTACT);
  const step = stepOf(scene, { start: jittered(scene, 0.01) });
  return { scene, step, positions: jittered(scene, 0.015), about: ['tet', 'tet damping'], room: 3e-3 };
}

/** The warp lies askew to the edges, and `place` is in its frame: the warp along x and the weft along z. */
function membrane(about: string[], place: (rest: Vec3) => Vec3, fields: Partial<Cloth> = {}): EnergyCase {
  const shape = shapeOf(
    [
      [0, 0, 0],
      [0.03, 0, 0.11],
      [0.1, 0, 0.02],
    ],
    [2, 0, 1],
  );
  const scene = sceneOf([cloth(shape, { warp: Float64Array.of(1, 0, 0), areaDensity: 1e-3, ...fields })], NO_CONTACT);
  const turn = random.rotation();
  const step = stepOf(scene, { start: jittered(scene, 0.01) });
  return { scene, step, positions: deformed(scene.model, (rest) => turn(place(rest))), about, room: 5e-3 };
}

const weave =
  (warp: number, weft: number, shear: number) =>
  ([x, y, z]: Vec3): Vec3 => [warp * x + shear * z, y, weft * z];
const threads = (warp: number, weft: number): Partial<Cloth> => ({ stretchStiffness: [warp, weft], shearStiffness: 0 });
const SHEAR_ONLY: Partial<Cloth> = { stretchStiffness: [0, 0] };
const BENDING_ONLY: Partial<Cloth> = { ...threads(0, 0), areaDensity: 1e-3, bendStiffness: 1 };

function hinge(restAngle: number, angle: number, damping = 0): EnergyCase {
  const pointsAt = (bend: number): Vec3[] => [
    [-0.08, 0, 0.03],
    [0, 0, 0],
    [0, 0, 0.1],
    [0.1 * Math.cos(bend), 0.1 * Math.sin(bend), 0.12],
  ];
  const scene = sceneOf(
    [cloth(shapeOf(pointsAt(restAngle), [0, 2, 1, 1, 2, 3]), { ...BENDING_ONLY, damping })],
    NO_CONTACT,
  );
  const turn = random.rotation();
  const bent = (bend: number) => deformed(scene.model, (_, source) => turn(pointsAt(bend)[source]));
  return {
    scene,
    step: stepOf(scene, { start: bent(restAngle + 0.3) }),
    positions: bent(angle),
    about: ['hinge'],
    room: 2e-3,
  };
}

function crumpledSheet(fields: Partial<Cloth>, about: string[]): EnergyCase {
  const shape = placed(sheet(4, 0.4), (point) => add(point, random.vector(0.02)));
  const scene = sceneOf([cloth(shape, { areaDensity: 1e-3, damping: 0.004, ...fields })], NO_CONTACT);
  const step = stepOf(scene, { start: jittered(scene, 0.01) });
  return { scene, step, positions: jittered(scene, 0.015), about, room: 3e-3 };
}

const LIMITED: Partial<Cloth> = { strainLimit: 2, stretchStiffness: [90, 40], shearStiffness: 0 };

/** Its membranes are there to give it a Hessian, and the pressure's force outweighs theirs. */
function inflatedBox(pressure: number): EnergyCase {
  const shape = block([1, 1, 1], [0.2, 0.15, 0.1]);
  const scene = sceneOf(
    [cloth(shape, { ...threads(90, 40), areaDensity: 1e-3, bendStiffness: 0, pressure })],
    NO_CONTACT,
  );
  scene.input.inflated = [{ body: 0, triangles: shape.triangles }];
  scene.model = buildModel(scene.input, [0]);
  const step = stepOf(scene, { start: jittered(scene, 0.01) });
  return { scene, step, positions: jittered(scene, 0.015), about: ['warp', 'weft'], room: 3e-3 };
}

const STRETCHES: Record<string, Vec3> = {
  stretched: [1.9, 1.4, 1.2],
  compressed: [0.8, 0.6, 0.4],
  sheared: [1.8, 0.9, 0.5],
  'with two equal stretches': [1.3, 0.7, 0.7],
  'with two equal larger stretches': [1.5, 1.5, 0.6],
  'evenly compressed': [0.6, 0.6, 0.6],
  'evenly stretched': [2, 2, 2],
};
/** Only the stable model has an energy for these. */
const COLLAPSES: Record<string, Vec3> = {
  inverted: [1.2, 0.9, -0.5],
  mirrored: [1, 1, -1],
  flat: [1.2, 0.8, 0],
  'crushed to a line': [1.3, 0, 0],
  'crushed to a point': [0, 0, 0],
};

export const ELASTIC_CASES: Record<string, EnergyCase> = {
  inertia: inertia([], 'inertia'),
  pins: inertia([1, 4, 7], 'pin'),
  ...casesOf({ ...STRETCHES, ...COLLAPSES }, 'a stable tet, %', (sigma) => tet(sigma, {})),
  ...casesOf(STRETCHES, 'a logarithmic tet, %', (sigma) => tet(sigma, { model: 'neo-hookean' })),
  'a damped stable tet': tet([1.3, 0.9, 0.7], { damping: 0.02 }),
  'a damped logarithmic tet': tet([1.3, 0.9, 0.7], { damping: 0.02, model: 'neo-hookean' }),
  'a damped tet that began inverted': tet([1.3, 0.9, 0.7], { damping: 0.02 }, [1, 1, -0.5]),
  'a stable bar': bar({ damping: 0.005 }),
  'a nearly incompressible logarithmic bar': bar({ model: 'neo-hookean', poissonRatio: 0.49 }),
  'a stretched warp': membrane(['warp'], weave(1.4, 0.9, 0.2), threads(900, 0)),
  'a compressed warp': membrane(['warp'], weave(0.6, 1.1, 0.2), threads(900, 0)),
  'a stretched weft': membrane(['weft'], weave(0.9, 1.4, 0.2), threads(0, 400)),
  'a compressed weft': membrane(['weft'], weave(1.1, 0.6, 0.2), threads(0, 400)),
  'shear one way': membrane(['shear'], weave(1.3, 0.8, 0.5), SHEAR_ONLY),
  'shear the other way': membrane(['shear'], weave(0.7, 1.2, -0.4), SHEAR_ONLY),
  'shear with threads of equal length': membrane(['shear'], weave(1, 0.8, 0.6), SHEAR_ONLY),
  'an unsheared membrane': membrane(['warp', 'weft'], weave(1.2, 0.9, 0)),
  'a damped membrane': membrane(['warp', 'weft', 'shear'], weave(1.2, 0.8, 0.3), { damping: 0.02 }),
  'a hinge that rests flat': hinge(0, 0.7),
  'a hinge bent against its rest angle': hinge(0.9, -0.5),
  'a hinge folded nearly shut': hinge(-1.2, 2.8),
  'a damped hinge': hinge(-0.6, 0.4, 0.02),
  'the membranes of a crumpled sheet': crumpledSheet({ bendStiffness: 0 }, ['warp', 'weft', 'shear']),
  'the hinges of a crumpled sheet': crumpledSheet(BENDING_ONLY, ['hinge']),
  'a strain limit that holds one way': membrane(['strain limit'], weave(2.4, 0.8, 0.5), LIMITED),
  'a strain limit that holds both ways': membrane(['strain limit'], weave(2.3, 2.4, 0.2), LIMITED),
  'a strain limit that holds evenly': membrane(['strain limit'], weave(2.4, 2.4, 0), LIMITED),
  'an inflated box': inflatedBox(5000),
  'a box that is sucked in': inflatedBox(-5000),
};

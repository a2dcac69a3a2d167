// Random objects, about one unit wide.
import type { Dice } from './dice.ts';

export type Part = Record<string, unknown>;

const friction = (dice: Dice): number => dice.pick([0, 0.1, 0.5, 0.5, 1.5]);
const damping = (dice: Dice): number => (dice.chance(0.25) ? dice.decades(1e-4, 1e-2) : 0);

/** It fits in a ball of radius 0.5, however it is turned. */
export function shape(dice: Dice): Part {
  return dice.pick<Part>([
    { primitive: 'box', size: [0.55, 0.55, 0.55], segments: dice.whole(1, 3) },
    { primitive: 'box', size: [0.9, 0.08, 0.3], segments: [5, 1, 2] },
    { primitive: 'sphere', radius: 0.4, segments: 8 },
    { primitive: 'cylinder', radius: 0.25, height: 0.7, segments: 8 },
    { primitive: 'capsule', radius: 0.15, length: 0.6, segments: 8 },
  ]);
}

export function solid(dice: Dice, name: string, transform: Part): Part {
  const material = {
    youngsModulus: dice.decades(1e4, 1e10),
    poissonRatio: dice.between(0, 0.48),
    density: dice.decades(50, 8000),
    model: dice.pick(['stable-neo-hookean', 'neo-hookean']),
    friction: friction(dice),
    damping: damping(dice),
  };
  return { name, type: 'solid', geometry: shape(dice), transform, material };
}

export function sheet(dice: Dice, name: string, transform: Part, size = 1): Part {
  const stretchStiffness = dice.decades(50, 2e4);
  const material = {
    areaDensity: dice.decades(0.03, 2),
    stretchStiffness,
    shearStiffness: stretchStiffness * dice.decades(0.01, 0.5),
    bendStiffness: dice.decades(1e-7, 1e-2),
    friction: friction(dice),
    damping: damping(dice),
  };
  return {
    name,
    type: 'cloth',
    geometry: { primitive: 'grid', size, segments: dice.whole(3, 9) },
    transform,
    material,
  };
}

export function collider(dice: Dice, name: string, geometry: Part, transform: Part): Part {
  return { name, type: 'collider', geometry, transform, material: { friction: friction(dice) } };
}

/** A third of all things stand exactly in line, where edges are parallel and corners meet corners. */
export function pose(dice: Dice, height: number, tilt = 180): Part {
  if (dice.chance(1 / 3)) return { position: [0, height, 0] };
  const [x, , z] = dice.vector(0.2);
  const [pitch, , roll] = dice.vector(tilt);
  return { position: [x, height, z], rotation: [pitch, dice.between(0, 360), roll] };
}

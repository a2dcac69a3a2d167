import { add, type Vec3 } from '../../scene/vector.ts';
import { block, cloth, collider, deformed, fieldOf, mapPoints, placed, sceneOf, sheet, solid } from './bodies.ts';
import { stepOf } from './probe.ts';
import { seeded } from './random.ts';

/**
 * Every energy at once: a block on the ground and one on a collider, under two sheets, of which one is pinned.
 * The larger block has three levels of MAS. Neighbours are about half the contact distance apart.
 */
export function layeredScene({ offset = [0, 0, 0] as Vec3, youngsModulus = 1e5, linearTolerance = 1e-10 } = {}) {
  const random = seeded(6);
  const rough = (shape) => placed(shape, (point) => add(add(point, random.vector(1e-4)), offset));
  const pins = [{ vertices: Uint32Array.of(0, 8), motion: {} }];
  const scene = sceneOf(
    [
      solid(rough(block([6, 6, 6], [0.2, 0.2, 0.2], [0, 0.101, 0])), { youngsModulus, friction: 0.5, damping: 0.002 }),
      cloth(rough(sheet(8, 0.37, [0.073, 0.202, 0.011])), { friction: 0.3, damping: 0.001 }),
      collider(rough(sheet(3, 0.15, [0.2, 0.1, 0])), 0.4),
      solid(rough(block([2, 2, 2], [0.1, 0.1, 0.1], [0.193, 0.151, 0.004])), { youngsModulus, model: 'neo-hookean' }),
      cloth(rough(sheet(8, 0.3, [0.05, 0.203, -0.02])), { friction: 0.6, pins }),
    ],
    {
      contactDistance: 2e-3,
      frictionVelocity: 0.01,
      linearTolerance,
      grounds: [{ origin: offset, normal: [0, 1, 0], friction: 0.7 }],
    },
  );
  // Drawn by source, because rounding may order the vertices otherwise at another offset.
  const bySource = (size: number) => {
    const vectors = Array.from({ length: Math.max(...scene.model.sources) + 1 }, () => random.vector(size));
    return (_: Vec3, source: number) => vectors[source];
  };
  const jittered = (jitter) => deformed(scene.model, (rest, source) => add(rest, jitter(rest, source)));
  const step = stepOf(scene, { start: jittered(bySource(6e-5)), velocities: fieldOf(scene.model, bySource(0.02)) });
  step.pinTargets = mapPoints(step.pinTargets, (target) => add(target, [1e-5, 2e-5, 0]));
  const positions = jittered(bySource(6e-5));
  return { scene, step, positions, vector: fieldOf(scene.model, bySource(2e-3)).map(Math.fround) };
}

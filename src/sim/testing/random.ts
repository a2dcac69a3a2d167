import { seededNumbers } from '../../scene/seeded.ts';
import { cross, normalize, type Vec3 } from '../../scene/vector.ts';

export function seeded(seed: number) {
  const { number, vector } = seededNumbers(seed);
  const rotation = () => {
    const x = normalize(vector());
    const y = normalize(cross(x, vector()));
    const z = cross(x, y);
    return ([a, b, c]: Vec3) => x.map((_, axis) => a * x[axis] + b * y[axis] + c * z[axis]) as unknown as Vec3;
  };
  return { number, vector, rotation };
}

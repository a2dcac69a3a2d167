import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../scene/input-error.ts';
import type { Mesh } from '../../scene/mesh.ts';

/** Cuts the file short and overwrites bytes of it. Each result must be an `InputError` or meshes that hold together. */
export function expectToSurviveDamage(bytes: Uint8Array, read: (bytes: Uint8Array) => Mesh[]): void {
  const place = fc.nat(bytes.length - 1);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('0159 \n-/.,e$#\\')));
  const damage = fc.tuple(
    fc.option(place, { freq: 2, nil: undefined }),
    fc.array(fc.tuple(place, byte), { maxLength: 3 }),
  );
  for (const [end, edits] of fc.sample(damage, { seed: 2, numRuns: 2000, unbiased: true })) {
    const damaged = new Uint8Array(bytes);
    for (const [at, value] of edits) damaged[at] = value;
    let meshes: Mesh[] = [];
    try {
      meshes = read(damaged.subarray(0, end));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    meshes.forEach(expectValid);
  }
}

function expectValid({ positions, faceSizes, faceVertices, tets = new Uint32Array(), uvs, faceSets = [] }: Mesh): void {
  expect(positions.every(Number.isFinite)).toBe(true);
  expect(faceSizes.reduce((sum, size) => sum + size, 0)).toBe(faceVertices.length);
  expect(Math.max(...faceVertices, ...tets)).toBeLessThan(positions.length / 3);
  expect(Math.max(...faceSets.flatMap((set) => [...set.faces]))).toBeLessThan(faceSizes.length);
  if (!uvs) return;
  expect(uvs.indices).toHaveLength(faceVertices.length);
  expect(Math.max(...uvs.indices)).toBeLessThan(uvs.values.length / 2);
}

import { describe, expect, it } from 'vitest';
import { at, cachePoses, cube, floor, SPLIT_TET, sheet, shotOf } from './testing/scenes.ts';
import { verifyShot } from './verify.ts';

const rock = cube({ name: 'rock', type: 'collider', ...at(0, 0.05, 0) });

/** Verifies three frames, in the second of which one coordinate of the first object has `value`. */
async function verifyWith(objects: object[], coordinate: number, value: number) {
  const shot = await shotOf({ time: { end: 3 }, objects }, { 'toy.msh': SPLIT_TET });
  await cachePoses(shot, (positions, frame) => {
    if (frame === 2) positions[coordinate] = value;
  });
  const messages: string[] = [];
  return { ...(await verifyShot(shot, { onMessage: (message) => messages.push(message) })), said: messages.join('\n') };
}

describe('verify', () => {
  const objects = [sheet(at(0.01, 0.2, 0.02)), rock, floor];
  const [CORNER_HEIGHT, MIDDLE_HEIGHT] = [1, 3 * 12 + 1];

  it('finds the smallest gap, and ignores a collider in the floor', async () => {
    const clear = { frames: 3, crossings: 0, invertedTets: 0, said: '' };
    expect(await verifyWith(objects, MIDDLE_HEIGHT, 0.151)).toMatchObject({
      ...clear,
      minDistance: expect.closeTo(0.001, 12),
    });
    expect(await verifyWith(objects, CORNER_HEIGHT, 0.0005)).toMatchObject({ ...clear, minDistance: 0.0005 });
  });

  it.each([
    [MIDDLE_HEIGHT, 0.149, /^Frame 2 has \d+ crossings, such as .*"rock"/],
    [MIDDLE_HEIGHT, 0.15 + 1e-12, /^Frame 2 has \d+ crossings once rounded for export/],
    [CORNER_HEIGHT, 0, /^Frame 2 has 1 crossing, such as "sheet" with "floor"/],
    [CORNER_HEIGHT, Number.NaN, /not a number/],
  ])('finds coordinate %i at %f', async (coordinate, value, message) => {
    const { crossings, minDistance, said } = await verifyWith(objects, coordinate, value);
    expect(crossings).toBeGreaterThan(0);
    expect(minDistance).toBe(0);
    expect(said).toMatch(message);
  });

  it('counts inverted tets', async () => {
    expect(await verifyWith([cube({ geometry: { file: 'toy.msh' } })], 0, -0.1)).toMatchObject({
      crossings: 0,
      invertedTets: 1,
    });
  });
});

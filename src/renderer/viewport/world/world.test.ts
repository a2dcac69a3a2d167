import { Raycaster, Texture, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { treeEntries } from '../../../scene/editing/tree.ts';
import { IDENTITY } from '../../../scene/transform.ts';
import { Body } from './body.ts';
import { lookOf } from './looks.ts';
import { World } from './world.ts';

const LOOK = { color: '#ffffff', visible: true, selected: false, toWorld: IDENTITY };
const PLAIN = { look: LOOK, wireframe: false, cut: null, heat: null };
const BUILT = { name: 'it', color: '#123456', toWorld: IDENTITY, topology: 'a', firstVertex: 1, firstElement: 1 };

// Each comes after one vertex and one element of another body.
// Two triangles at a right angle, which face +Y and +Z.
const FOLD = Float32Array.of(9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, -1, 0);
const fold = (type) => ({ ...BUILT, type, vertexCount: 4, triangles: Uint32Array.of(0, 1, 2, 1, 0, 3) });
// Two tets, with tips at x = -1 and x = 1.
const SPINDLE = Float32Array.of(9, 9, 9, 0, 0, 0, 0, 1, 0, 0, 0, 1, -1, 0, 0, 1, 0, 0);
const spindle = {
  ...BUILT,
  type: 'solid',
  vertexCount: 5,
  tets: Uint32Array.of(0, 2, 1, 3, 0, 1, 2, 4),
  triangles: Uint32Array.of(4, 0, 1, 3, 1, 0, 4, 1, 2, 3, 2, 1, 4, 2, 0, 3, 0, 2),
};

function shown(view, rest, wish = {}, body = new Body(view.type, new Texture())) {
  body.show(view, { ...PLAIN, rest, frame: rest, ...wish });
  body.mesh.visible = true;
  body.prepareToDraw(1);
  return body;
}

const normalsAtOrigin = ({ mesh: { geometry } }) =>
  [0, 4].map((corner) =>
    new Vector3()
      .fromBufferAttribute(geometry.attributes.normal, geometry.index?.getX(corner) ?? corner)
      .normalize()
      .toArray()
      .map((x) => Number(x.toFixed(2)) + 0),
  );
const drawnPoints = ({ mesh }) =>
  Array.from({ length: mesh.geometry.attributes.position.count }, (_, at) =>
    mesh.localToWorld(mesh.getVertexPosition(at, new Vector3())),
  );
const sharesOfTriangles = ({ mesh }) => [...mesh.geometry.attributes.heat.array].filter((_, at) => at % 6 === 0);
const perElement = { per: 'element', shares: Float32Array.of(1, 0.25, 0.75) };

describe('a body', () => {
  test.each([false, true])('of cloth is smooth across a fold, with wireframe %s', (wireframe) => {
    expect(normalsAtOrigin(shown(fold('cloth'), FOLD, { wireframe }))).toEqual(Array(2).fill([0, 0.71, 0.71]));
  });

  test('that is solid keeps its hard edge as it moves', () => {
    const frame = FOLD.map((x, index) => (index % 3 === 0 ? x : -x));
    expect(normalsAtOrigin(shown(fold('solid'), FOLD, { frame }))).toEqual([
      [0, -1, 0],
      [0, 0, -1],
    ]);
  });

  test('keeps its geometry when it is built again, until its creases change', () => {
    const body = shown(fold('collider'), FOLD);
    const { geometry } = body.mesh;
    const doubled = FOLD.map((x) => 2 * x);
    expect(shown(fold('collider'), doubled, {}, body).mesh.geometry).toBe(geometry);
    expect(Math.max(...drawnPoints(body).map(({ x }) => x))).toBe(2);
    const flat = Float32Array.of(...FOLD.subarray(0, 12), 0, 0, 1);
    expect(drawnPoints(shown(fold('collider'), flat, {}, body))).toHaveLength(4);
  });

  test('far from the origin gives the GPU small numbers', () => {
    const far = FOLD.map((x) => x + 10_000);
    const body = shown(fold('cloth'), far);
    expect(Math.max(...body.mesh.geometry.attributes.position.array)).toBe(1);
    expect(drawnPoints(body)[1].toArray()).toEqual([10_001, 10_000, 10_000]);
  });

  test.each([false, true])('has a hem round its open edges in an orthographic view, with wireframe %s', (wireframe) => {
    const { geometry } = shown(fold('cloth'), FOLD, { wireframe, orthographic: true }).hem;
    const ends = [...geometry.index.array].map((at) =>
      new Vector3().fromBufferAttribute(geometry.attributes.position, at),
    );
    expect([0, 2, 4, 6].map((at) => ends[at].distanceToSquared(ends[at + 1]))).toEqual([2, 1, 1, 2]);
    expect(ends).toHaveLength(8);
  });

  test('gives no weight to a vertex without a value', () => {
    const heat = { per: 'vertex', shares: Float32Array.of(1, 0.5, Number.NaN, 0, 1) };
    expect([...shown(fold('cloth'), FOLD, { heat }).mesh.geometry.attributes.heat.array]).toEqual([
      0.5, 1, 0, 0, 0, 1, 1, 1,
    ]);
  });

  test('paints each triangle with its own value, or that of its tet', () => {
    expect(sharesOfTriangles(shown(fold('cloth'), FOLD, { heat: perElement }))).toEqual([0.25, 0.75]);
    expect(sharesOfTriangles(shown(spindle, SPINDLE, { heat: perElement }))).toEqual([
      0.75, 0.25, 0.75, 0.25, 0.75, 0.25,
    ]);
  });

  test.each([
    { flipped: false, share: 0.25, tip: 4 },
    { flipped: true, share: 0.75, tip: 6 },
  ])('that is cut shows the same whole tets wherever it goes: %o', ({ flipped, share, tip }) => {
    const frame = SPINDLE.map((x) => x + 5);
    const body = shown(spindle, SPINDLE, { frame, heat: perElement, cut: { axis: 0, share: 0.5, flipped } });
    expect(sharesOfTriangles(body)).toEqual(Array(4).fill(share));
    expect(new Set(drawnPoints(body).map(({ x }) => x))).toEqual(new Set([5, tip]));
  });

  test('that is cut at its end shows no inner face', () => {
    expect(drawnPoints(shown(spindle, SPINDLE, { cut: { axis: 0, share: 1, flipped: false } }))).toHaveLength(18);
  });
});

describe('the world', () => {
  const floor = { ...BUILT, name: 'floor', type: 'ground' };
  const scene = { objects: [fold('cloth'), floor], positions: FOLD };

  function pickedAt(x, group, atStart = true) {
    const children = [{ name: 'it', type: 'cloth' }];
    const entries = treeEntries({ objects: [{ name: 'group', type: 'group', children, ...group }] });
    const looks = [lookOf(scene.objects[0], entries[1], [], atStart), LOOK];
    const world = new World();
    world.show({ ...PLAIN, scene, frame: FOLD, looks, grid: true, waiting: [] });
    return world.pick(new Raycaster(new Vector3(x, 5, -0.1), new Vector3(0, -1, 0)))?.name;
  }

  test('picks a body before the ground, unless its group is hidden', () => {
    expect(pickedAt(0.1, {})).toBe('it');
    expect(pickedAt(0.1, { hidden: true })).toBe('floor');
  });

  test('picks no ground where it has faded', () => {
    expect(pickedAt(50, {})).toBeUndefined();
  });

  test('has a body where the document puts it, at the start alone', () => {
    const moved = { transform: { position: [50, 0, 0] } };
    expect(pickedAt(50.1, moved)).toBe('it');
    expect(pickedAt(0.1, moved, false)).toBe('it');
  });
});

test('a thick body is drawn as a slab, whose faces are half of the thickness from its own', () => {
  const body = shown({ ...fold('cloth'), thickness: 0.2 }, FOLD);
  const depthFrom = (origin, direction) =>
    new Raycaster(new Vector3(...origin), new Vector3(...direction)).intersectObject(body.slab)[0].distance;
  expect(depthFrom([0.2, 1, -0.3], [0, -1, 0])).toBeCloseTo(0.9, 6);
  expect(depthFrom([0.2, -0.3, 1], [0, 0, -1])).toBeCloseTo(0.9, 6);
  expect(depthFrom([0.2, -1, -0.3], [0, 1, 0])).toBeCloseTo(0.9, 6);
  expect(depthFrom([-1, 0.05, -0.3], [1, 0, 0])).toBeCloseTo(1, 6);
  expect(shown(fold('cloth'), FOLD, {}, body).slab).toBeUndefined();
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readWholeMesh } from '../formats/read-mesh.ts';
import { isClosed } from '../geometry/inside.ts';
import { firstCornersOfEdges } from '../geometry/triangle-soup.ts';
import { fileNumber, inBody, inFile } from '../scene/file-numbers.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { cross, subtract, vectorAt } from '../scene/vector.ts';
import { findProblems } from './check.ts';
import { exportShot } from './export.ts';
import { findCopies } from './shot/copies.ts';
import { snapshotOf } from './shot/snapshot.ts';
import { cachePoses, cube, gmsh, sheet, shotOf } from './testing/scenes.ts';
import { grid, obj, SEAMED_SPHERE, SIX_TETS, SPLIT_CUBE } from './testing/untidy-meshes.ts';

const meshOf = (text: string) => readWholeMesh(new TextEncoder().encode(text), 'a.obj');

async function load(text: string, rest = {}, name = 'a.obj') {
  const object = (name.endsWith('.msh') ? cube : sheet)({ geometry: { file: name }, ...rest });
  const shot = await shotOf({ time: { end: 2 }, objects: [object] }, { [name]: text });
  const problems = findProblems(shot);
  expect(problems.filter(({ severity }) => severity !== 'note')).toEqual([]);
  return { shot, ...shot.objects[0], said: problems.map(({ message }) => message).join('\n') };
}

/** Seen from above, so that a flipped triangle has a negative one. */
const areasOf = ({ positions, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = vectorAt(triangles, triangle).map((vertex) => vectorAt(positions, vertex));
    return cross(subtract(b, a), subtract(c, a))[1] / 2;
  });
const sum = (values: number[]) => values.reduce((a, b) => a + b);
const borderEdges = ({ triangles }) => 2 * new Set(firstCornersOfEdges(triangles)).size - triangles.length;

async function expectExportToKeep(text: string) {
  const { shot } = await load(text);
  await cachePoses(shot, (positions, frame) => positions.set(positions.map((x) => x + frame - 1)));
  const folder = temporaryFolder();
  await exportShot(shot, join(folder, 'a.#.obj'));
  const { positions, faceSizes, faceVertices, uvs } = meshOf(text);
  const exported = meshOf(readFileSync(join(folder, 'a.2.obj'), 'utf8'));
  expect([exported.faceSizes, exported.faceVertices, exported.uvs]).toEqual([faceSizes, faceVertices, uvs]);
  expect([...exported.positions]).toEqual(Array.from(positions, (x) => expect.closeTo(x + 1, 6)));
}

describe('the clean-up of cloth', () => {
  const { points, faces } = grid(3);
  const reversed = faces.map((face) => face.toReversed());
  const halves = (quads: number[][]) =>
    quads.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]);

  it.each([
    ['the same vertices', obj(points, [...faces, ...reversed])],
    [
      'vertices of their own',
      obj([...points, ...points], [...faces, ...reversed.map((face) => face.map((v) => v + 16))]),
    ],
    ['the other diagonals', obj(points, halves([...faces, ...reversed]))],
  ])('R02: faces repeated in reverse, with %s, merge with a note', async (_, text) => {
    const { body, said } = await load(text);
    expect(said).toMatch(/doubled faces, merged/);
    expect(areasOf(body)).toEqual(Array(18).fill(expect.closeTo(0.16 / 18, 12)));
    expect(borderEdges(body)).toBe(12);
    await expectExportToKeep(text);
  });

  it.each([
    [
      'a quad with three corners in line',
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [1, 1],
      ],
      1,
    ],
    [
      'an L-shaped hexagon',
      [
        [0, 0],
        [2, 0],
        [2, 1],
        [1, 1],
        [1, 2],
        [0, 2],
      ],
      3,
    ],
  ])('R05: %s has its area, no flat or flipped triangle, and is exported whole', async (_, corners, area) => {
    const text = obj(
      corners.map(([x, y]) => [x, 0, -y]),
      [[...corners.keys()]],
    );
    const { body, said } = await load(text);
    expect(said).toBe('');
    expect(Math.min(...areasOf(body))).toBeGreaterThan(0.4);
    expect(sum(areasOf(body))).toBeCloseTo(area, 12);
    await expectExportToKeep(text);
  });

  it.each([
    ['a cube of 24 vertices', SPLIT_CUBE, 8],
    ['a sphere with a UV seam', SEAMED_SPHERE, 58],
  ])('R07: %s is closed, and its UVs survive export', async (_, text, count) => {
    const { body, said } = await load(text);
    expect(said).toMatch(/split vertices, welded/);
    expect([body.positions.length / 3, isClosed(body.triangles)]).toEqual([count, true]);
    await expectExportToKeep(text);
  });

  it('leaves no slit where flat triangles closed one', async () => {
    const line = [0, 1, 2, 3].map((x) => [x, 0, 0]);
    const text = obj(
      [...line, [1, 0, 1], [1, 0, -1]],
      [
        [0, 3, 5],
        [0, 4, 1],
        [1, 4, 2],
        [2, 4, 3],
        [0, 1, 2],
        [0, 2, 3],
      ],
    );
    const { body, said } = await load(text);
    expect(said).toMatch(/2 flat faces/);
    expect([borderEdges(body), sum(areasOf(body)), Math.min(...areasOf(body))]).toEqual([4, 3, 0.5]);
    await expectExportToKeep(text);
  });

  it('takes along a vertex that only a flat face had', async () => {
    const { fromFile } = await load(obj([...points, [0.5, 0, 0]], [...faces, [2, 3, 16]]));
    expect(fromFile[16]).toBe(3);
  });

  it.each([1e-3, 1, 1e3])('at a scale of %d, welds a gap of rounding and not a slit', (scale) => {
    const copies = (gap: number) => {
      const corners = [
        [0, 0, 0],
        [0, 0, 1],
        [1, 0, 0],
        [-gap, 0, 0],
        [-gap, 0, 1],
        [-1, 0, 0],
      ];
      const mesh = meshOf(
        obj(
          corners.map((point) => point.map((x) => scale * x)),
          [
            [0, 1, 2],
            [3, 5, 4],
          ],
        ),
      );
      return [...findCopies({ mesh, later: [] }, [0, 0, 0])];
    };
    expect(copies(1e-6)).toEqual([0, 1, 2, 0, 1, 5]);
    expect(copies(1e-3)).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it('closes the whole of a seam that is tight at one end only', async () => {
    const other = points.map(([x, y, z]) => [-x - 2e-4 * z, y, z]);
    const { body } = await load(
      obj([...points, ...other], [...faces, ...reversed.map((face) => face.map((v) => v + 16))]),
    );
    expect(borderEdges(body)).toBe(18);
  });

  it('takes along the middle of a back that was cut finer than its front', async () => {
    const corners = [
      [0, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
      [0.2, 0, 0.2],
    ];
    const { body } = await load(
      obj(corners, [
        [0, 1, 2],
        [1, 0, 3],
        [2, 1, 3],
        [0, 2, 3],
      ]),
    );
    expect([body.positions.length, body.triangles.length]).toEqual([9, 3]);
  });

  it('refuses a mesh with no area at all', async () => {
    await expect(load('v 0 0 0\nv 0 0 0\nv 1 0 0\nf 1 2 3\n')).rejects.toThrow(
      'object "sheet": it has no face with an area',
    );
  });

  it('changes nothing in a sound mesh, however it is wound', async () => {
    const mixed = halves(faces).map((face, index) => (index % 3 ? face : face.toReversed()));
    const { body } = await load(
      obj(
        [[9, 9, 9], ...points],
        mixed.map((face) => face.map((v) => v + 1)),
      ),
    );
    expect([...body.positions]).toEqual([9, 9, 9, ...points.flat()]);
    expect([...body.triangles]).toEqual(mixed.flat().map((vertex) => vertex + 1));
  });
});

it('does not weld what a later shape of a collider parts', () => {
  const mesh = meshOf(SPLIT_CUBE);
  const lidLifted = mesh.positions.map((x, i) => (i < 12 ? x + 1 : x));
  const count = (later: Float64Array[]) => new Set(findCopies({ mesh, later }, [0, 0, 0])).size;
  expect([count([mesh.positions]), count([mesh.positions, lidLifted])]).toEqual([8, 12]);
});

it("pins, picks and speaks by the file's numbers", async () => {
  const { shot, body, fromFile, said } = await load(`${SPLIT_CUBE}v 5 5 5\n`, {
    pins: [{ select: { vertices: [23] } }],
  });
  const [pinned] = body.pins[0].vertices;
  expect(vectorAt(body.positions, pinned)).toEqual([0.1, -0.1, 0.1]);
  expect(said).toMatch(/1 vertex in no triangle.*The first is 24,/);
  expect(snapshotOf(shot).bodies[0].fromFile).toBe(fromFile);
  expect([...inFile(fromFile, body.pins[0].vertices)]).toEqual([5, 10, 23]);
  expect([[...inBody(fromFile, [5, 10, 23, 99])], fileNumber(fromFile, pinned)]).toEqual([[pinned], 5]);
});

describe('the clean-up of tets', () => {
  const { points, tets } = SIX_TETS;
  it.each([
    ['doubled', gmsh(points, [...tets, tets[2].toReversed()]), /1 doubled tet/],
    ['collapsed', gmsh(points, [...tets, [0, 0, 1, 3]]), /1 flat tet/],
    ['flat on the surface', gmsh(points, [...tets, [0, 1, 2, 3]]), /1 flat tet/],
    [
      'unshared',
      gmsh(
        tets.flat().map((v) => points[v]),
        tets.map((_, t) => [0, 1, 2, 3].map((c) => 4 * t + c)),
      ),
      /16 split/,
    ],
  ])('makes a cube of %s ones', async (_, text, note) => {
    const { body, mesh, said } = await load(text, {}, 'a.msh');
    expect(said).toMatch(note);
    expect([body.positions.length, body.tets.length, body.triangles.length, mesh.positions.length]).toEqual([
      24, 24, 36, 24,
    ]);
  });

  it('leaves no pocket where a flat one lay between others', async () => {
    const octahedron = [
      [1, 0, 0],
      [0, 0, 1],
      [-1, 0, 0],
      [0, 0, -1],
      [0, 1, 0],
      [0, -1, 0],
    ];
    const text = gmsh(octahedron, [
      [0, 1, 2, 4],
      [0, 2, 3, 4],
      [1, 3, 2, 5],
      [1, 0, 3, 5],
      [0, 1, 2, 3],
    ]);
    const { body } = await load(text, {}, 'a.msh');
    expect([body.tets.length / 4, body.triangles.length / 3, isClosed(body.triangles)]).toEqual([4, 8, true]);
  });
});

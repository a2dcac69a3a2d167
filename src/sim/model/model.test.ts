import { describe, expect, it } from 'vitest';
import { dot, subtract, vectorAt } from '../../scene/vector.ts';
import { DOMAIN_SIZE } from '../solver/constants.ts';
import { block, cloth, collider, rowsOf, sceneOf, shapeOf, sheet, solid } from '../testing/bodies.ts';
import { listAt } from './lists.ts';
import { bodyStarts, buildModel } from './model.ts';
import { TERMS } from './terms.ts';

const traitsOf = (model) => rowsOf(model.traits, 4).map(([mass, pinStiffness]) => ({ mass, pinStiffness }));

/** Each element's vertices, by their place in the input. */
const cellsOf = (model, kind) => {
  const { corners, numbers } = TERMS[kind];
  return rowsOf(model.elements[kind].records, corners + numbers).map((record) =>
    record.slice(0, corners).map((vertex) => model.sources[vertex]),
  );
};

describe('a model of several bodies', () => {
  const [still, moving] = [{}, { velocity: [1, 0, 0] }];
  const pins = [
    { vertices: Uint32Array.of(0, 7), motion: still },
    { vertices: Uint32Array.of(7, 9), motion: moving },
  ];
  const ground = { origin: [50, -37.5, 9], normal: [0.6, 0.8, 0], friction: 0.25 };
  const { input, model } = sceneOf(
    [
      collider(sheet(2, 1, [0, 0.5, 0])),
      solid(block([7, 6, 5], [0.5, 0.4, 0.3], [0, 1, 0]), { density: 800 }),
      cloth(sheet(6, 2, [0, 2, 0]), { areaDensity: 0.3, pins }),
    ],
    { grounds: [ground] },
  );
  const starts = bodyStarts(input.bodies);
  const bodyOf = (vertex) => starts.findLastIndex((start) => start <= model.sources[vertex]);

  it('holds each vertex once, where it was', () => {
    const all = input.bodies.flatMap(({ positions }) => rowsOf(positions));
    expect(all.map((_, source) => vectorAt(model.rest, model.sources.indexOf(source)))).toEqual(all);
    expect(model.sources.filter((source) => source >= 0).length).toBe(all.length);
  });

  it('puts colliders after what moves, and never two bodies in one domain', () => {
    const bodies = Array.from(model.sources, (_, vertex) => bodyOf(vertex));
    expect(bodies.indexOf(0)).toBe(model.movingCount);
    expect(model.movingCount % DOMAIN_SIZE).toBe(0);
    for (const domain of rowsOf(bodies.slice(0, model.movingCount), DOMAIN_SIZE))
      expect(new Set(domain.filter((body) => body >= 0)).size).toBe(1);
  });

  it('has masses that add up to those of the bodies', () => {
    const massOf = (body) =>
      traitsOf(model).reduce((sum, { mass }, vertex) => sum + (bodyOf(vertex) === body ? mass : 0), 0);
    expect([-1, 0].map(massOf)).toEqual([0, 0]);
    expect(massOf(1)).toBeCloseTo(800 * 0.5 * 0.4 * 0.3, 4);
    expect(massOf(2)).toBeCloseTo(0.3 * 2 * 2, 6);
  });

  it('pins what was asked, by the later pin, and the spare vertices', () => {
    const asked = model.pins.filter(({ vertex }) => model.sources[vertex] >= 0);
    const motions = Object.fromEntries(
      asked.map(({ vertex, holder }) => [model.sources[vertex] - starts[2], holder.motion]),
    );
    expect(motions).toEqual({ 0: still, 7: moving, 9: moving });
    const stiff = traitsOf(model).flatMap(({ pinStiffness }, vertex) => (pinStiffness > 0 ? [vertex] : []));
    expect(model.pins.map(({ vertex }) => vertex)).toEqual(stiff);
    for (const { mass, pinStiffness } of traitsOf(model).slice(0, model.movingCount))
      expect(mass + pinStiffness).toBeGreaterThan(0);
  });

  it('puts the vertex of a ground on its plane, near the bodies', () => {
    const point = vectorAt(model.rest, model.vertexCount - 1);
    expect(dot(subtract(point, ground.origin), ground.normal)).toBeCloseTo(0, 12);
    expect(Math.hypot(...point)).toBeLessThan(2);
  });

  it('lists the surface with the moving primitives first', () => {
    const { primitives, triangleCount, movingTriangleCount, movingEdgeCount } = model.surface;
    const blockTriangles = 4 * (7 * 6 + 6 * 5 + 5 * 7);
    expect([movingTriangleCount, triangleCount]).toEqual([blockTriangles + 72, blockTriangles + 72 + 8]);
    expect(movingEdgeCount).toBe(1.5 * blockTriangles + 120);
    const runs = [
      [movingTriangleCount, true],
      [8, false],
      [movingEdgeCount, true],
      // The flat collider keeps only its border.
      [8, false],
    ];
    expect(rowsOf(primitives).map(([first]) => first < model.movingCount)).toEqual(
      runs.flatMap(([count, moves]) => Array(count).fill(moves)),
    );
  });

  it('has a symmetric pattern of blocks on every level, and levels that end in one domain for each body', () => {
    const { columns, mirrors, levelStarts, parents, domainBodies } = model.sparsity;
    const rows = Array.from({ length: levelStarts.at(-1) }, (_, row) =>
      [...listAt(columns, row)].map(() => row),
    ).flat();
    expect(Array.from(mirrors, (mirror) => columns.items[mirror])).toEqual(rows);
    expect(Array.from(mirrors, (mirror) => rows[mirror])).toEqual([...columns.items]);
    expect(levelStarts.length).toBe(4);
    expect(domainBodies.filter((_, domain) => parents[domain] < 0).sort()).toEqual(Uint32Array.of(0, 1));
  });

  it('can take some of the moving bodies, and always takes the colliders', () => {
    const taken = buildModel(input, [2]).sources.filter((source) => source >= 0);
    const expected = [...Array(starts[3]).keys()].filter((source) => source < starts[1] || source >= starts[2]);
    expect([...taken.sort()]).toEqual(expected);
  });
});

describe('a model of an untidy cloth', () => {
  const spine = [
    [0, 0, 0],
    [0, 0, 1],
  ];
  const wings = [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
  ];
  const modelOf = (triangles, fields = {}) => sceneOf([cloth(shapeOf([...spine, ...wings], triangles), fields)]).model;

  it('leaves out unused vertices, and ignores pins on them', () => {
    const model = modelOf([1, 3, 5], { pins: [{ vertices: Uint32Array.of(0, 2, 4), motion: {} }] });
    expect([...model.sources.filter((source) => source >= 0).sort()]).toEqual([1, 3, 5]);
    expect(model.pins.filter(({ vertex }) => model.sources[vertex] >= 0)).toEqual([]);
  });

  it('joins all the triangles round a non-manifold edge by hinges, whichever way they wind', () => {
    const model = modelOf([0, 1, 2, 0, 1, 3, 1, 0, 4, 5, 0, 1]);
    const hinges = cellsOf(model, 'hinges');
    expect(hinges.map((hinge) => hinge.slice(0, 2).sort())).toEqual([
      [0, 1],
      [0, 1],
      [0, 1],
    ]);
    expect(new Set(hinges.flatMap((hinge) => hinge.slice(2)))).toEqual(new Set([2, 3, 4, 5]));
    expect(model.surface.movingEdgeCount).toBe(9);
  });

  it('has no hinge between a triangle and its double, or across a shared vertex', () => {
    expect(cellsOf(modelOf([0, 1, 2, 2, 1, 0]), 'hinges')).toEqual([]);
    expect(cellsOf(modelOf([0, 2, 4, 0, 3, 5]), 'hinges')).toEqual([]);
  });
});

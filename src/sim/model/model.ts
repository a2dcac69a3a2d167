import { boundsOf, widthOf } from '../../geometry/bounds.ts';
import { dot, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import { DOMAIN_SIZE } from '../solver/constants.ts';
import { type Keyed, restOf, type SimulationInput, type SolverSettings } from './input.ts';
import { valueIn } from './keys.ts';
import { concatenate } from './lists.ts';
import { buildMaterial, domainWeightsOf, type Material, termSettingsIn } from './material.ts';
import { cellsOf, placeBodies, SURFACE_KINDS } from './placement.ts';
import { perGarment } from './sewing.ts';
import { buildShells } from './shells.ts';
import { buildSparsity, type Sparsity } from './sparsity.ts';
import { buildSurface, type Surface } from './surface.ts';
import { holdsIn, type PinnedVertex } from './targets.ts';
import { BLOCK_TERMS } from './terms.ts';

export { bodyStarts, movingBodies } from './placement.ts';

/** How far, in contact distances, a vertex of a flat patch may be from its plane. */
const FLATNESS = 1e-6;

/**
 * Some of a scene's bodies, with all its grounds and still colliders, as the flat arrays that both back ends load.
 *
 * Moving vertices come first, body by body, each body filled up to whole domains with pinned spare vertices.
 * The last of those bodies are driven colliders, whose vertices have a pin each and no mass.
 * Then come the still colliders' vertices, and last one vertex on each ground.
 */
export interface Model extends Material {
  /** What `buildModel` was asked for. */
  origin: { moving: readonly number[]; step: number };
  settings: SolverSettings;
  gravity: Vec3;
  /** The moving vertices of cloths and solids. */
  deformableCount: number;
  movingCount: number;
  vertexCount: number;
  /** For each vertex, its place among the vertices of all the input's bodies, or -1. */
  sources: Int32Array;
  rest: Float64Array;
  /** The same array as `rest`, unless a body starts in another shape. */
  start: Float64Array;
  /** The pinned vertices, ascending. */
  pins: PinnedVertex[];
  /** For each tet and membrane, its place among the tets and cloth triangles of the model's bodies, as in the input. */
  cellSources: Record<'tets' | 'membranes', Uint32Array>;
  sparsity: Sparsity;
  /** The longest side of the box round the smallest cloth or solid. */
  smallestWidth: number;
  surface: Surface;
  /** Only if a body has a thickness. */
  shells?: Uint32Array;
  groundNormals: Float64Array;
}

/** `moving` lists the moving bodies to take, by their place in `input.bodies`. The pins and the keyed values are those of `step`. */
export function buildModel(input: SimulationInput, moving: readonly number[], step = 0): Model {
  const placement = placeBodies(input.bodies, moving);
  const { placed, deformableCount, movingCount, end } = placement;
  const deformables = placed.filter(({ body }) => body.type !== 'collider');
  const vertexCount = end + input.grounds.length;
  const sources = new Int32Array(vertexCount).fill(-1);
  const rest = new Float64Array(3 * vertexCount);
  const start = placed.some(({ body }) => restOf(body) !== body.positions) ? rest.slice() : rest;
  const pins = new Map<number, PinnedVertex>();

  for (const { body, firstSource, order, first, size, modelVertex } of placed) {
    order.forEach((own, place) => {
      sources[first + place] = firstSource + own;
      rest.set(vectorAt(restOf(body), own), 3 * (first + place));
      if (start !== rest) start.set(vectorAt(body.positions, own), 3 * (first + place));
      if (body.type === 'collider' && first < movingCount)
        pins.set(first + place, { vertex: first + place, own, holder: body });
    });
    for (let spare = first + order.length; spare < first + size; spare++) {
      for (const shape of [rest, start]) shape.copyWithin(3 * spare, 3 * first, 3 * first + 3);
      pins.set(spare, { vertex: spare, own: -1 });
    }
    if (body.type === 'collider') continue;
    for (const pin of body.pins.filter((each) => holdsIn(each, step, input.timeStep)))
      for (const own of pin.vertices)
        if (sources[modelVertex[own]] === firstSource + own)
          pins.set(modelVertex[own], { vertex: modelVertex[own], own, holder: pin });
  }

  // Heights are measured from a point of the plane under the bodies, so that they stay precise in f32.
  input.grounds.forEach(({ origin, normal }, ground) => {
    const nearby = vectorAt(start, 0);
    const point = subtract(nearby, scale(normal, dot(normal, subtract(nearby, origin))));
    for (const shape of [rest, start]) shape.set(point, 3 * (end + ground));
  });

  const { traits, parts, elements, bodyMasses, pinReach } = buildMaterial(input, step, placement, rest, pins);
  const cells = BLOCK_TERMS.map(([name, { corners }]) => ({
    vertices: concatenate(parts[name].map(({ vertices }) => vertices)),
    corners,
  }));
  const sourcesOf = (name: 'tets' | 'membranes'): Uint32Array =>
    concatenate(parts[name].flatMap(({ source }) => source ?? []));
  // Nothing joins the domains of a driven collider, so each stands alone and has no coarser levels.
  const bodyDomains = perGarment(
    input,
    deformables,
    deformables.map(({ size }) => size / DOMAIN_SIZE),
  ).concat(new Array((movingCount - deformableCount) / DOMAIN_SIZE).fill(1));
  const sparsity = buildSparsity(cells, bodyDomains, (vertex) => traits[4 * vertex + 1] > 0);
  const [triangles, segments, points] = SURFACE_KINDS.map((kind) =>
    concatenate(placed.map(({ body, modelVertex }) => cellsOf(body, kind).map((own) => modelVertex[own]))),
  );
  const flatness = FLATNESS * input.solver.contactDistance;

  return {
    origin: { moving, step },
    settings: input.solver,
    gravity: input.gravity,
    deformableCount,
    movingCount,
    vertexCount,
    sources,
    rest,
    start,
    traits,
    pinReach,
    pins: Array.from(pins.values()).sort((a, b) => a.vertex - b.vertex),
    elements,
    cellSources: { tets: sourcesOf('tets'), membranes: sourcesOf('membranes') },
    sparsity,
    domainWeights: domainWeightsOf(sparsity.domainBodies, bodyMasses),
    termSettings: termSettingsIn(input, step),
    smallestWidth: Math.min(...deformables.map(({ body }) => widthOf(boundsOf(restOf(body))))),
    surface: buildSurface({ triangles, segments, points }, rest, { deformableCount, movingCount }, flatness),
    shells: buildShells(input, sources),
    groundNormals: Float64Array.from(input.grounds.flatMap(({ normal }) => normal)),
  };
}

/** What differs in `step` from the model's material, which is that of `loadedStep`. The same pins must hold in both. */
export function materialChanges(
  input: SimulationInput,
  model: Model,
  loadedStep: number,
  step: number,
): Partial<Material> {
  const termSettings = termSettingsIn(input, step);
  const differs = (keyed: Keyed): boolean =>
    `${valueIn(input, keyed, step)}` !== `${valueIn(input, keyed, loadedStep)}`;
  const ofObjects = input.keyed?.filter(({ path }) => path[0] === 'bodies' || path[0] === 'grounds');
  if (!ofObjects?.some(differs)) return { termSettings };

  const pinned = new Set(model.pins.map(({ vertex }) => vertex));
  const placement = placeBodies(input.bodies, model.origin.moving);
  const { traits, elements, bodyMasses, pinReach } = buildMaterial(input, step, placement, model.rest, pinned);
  const domainWeights = domainWeightsOf(model.sparsity.domainBodies, bodyMasses);
  return { termSettings, traits, elements, pinReach, domainWeights };
}

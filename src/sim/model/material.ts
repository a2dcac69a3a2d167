// What the materials, and so their keys, decide of a model.
import { type Elements, packElements } from './elements.ts';
import type { SimulationInput } from './input.ts';
import { inputIn } from './keys.ts';
import type { Placement } from './placement.ts';
import { perGarment, planSewing } from './sewing.ts';
import { pinPullOf } from './strain-limit.ts';
import { holdsIn } from './targets.ts';
import type { TermBody, TermSettings } from './term-body.ts';
import { perTerm, TERM_LIST, type TermName } from './terms.ts';

/** How much stiffer a pin is than what it holds. It strays by this share of the local deformation. */
const PIN_STIFFNESS = 1e5;

/**
 * A driven collider's springs start as stiff as the stiffest vertex that they may meet, with the inertia of its whole
 * body and this many times its elasticity. A solid can bear more than cloth, and resists with many vertices at once.
 */
const DRIVE_SHARES = { solid: 30, cloth: 1 };

/**
 * κ as a share of a vertex's inertia m / h², and of the elastic stiffness of a solid or a cloth round it.
 * Solids start soft and stiffen where they must: a stiffer start keeps gaps wider, so bodies act larger than they are.
 */
const BARRIER_SHARES = { inertia: 0.1, solid: 2.1e-4, cloth: 0.01 };

/** A collider's or ground's side of a pair never decides its κ, which is the smaller of the two sides'. */
const FIXED_BARRIER = 1e30;

export interface Material {
  /** For each vertex: mass, pin stiffness (0 if it is free), barrier stiffness κ, and √μ. */
  traits: Float32Array;
  elements: Record<TermName, { count: number; records: Uint32Array }>;
  /** For each domain, one over its body's mass, or 0 if it has none. */
  domainWeights: Float32Array;
  /** In metres: the force of a pin grows only this far from its target. It is 0 if it grows without end. */
  pinReach: number;
  /** Variables of the terms' kernels. */
  termSettings: TermSettings;
}

/** `keyedInput` is the scene's, and `pinned` has the model's pinned vertices. The masses are those of the cloths and solids. */
export function buildMaterial(
  keyedInput: SimulationInput,
  step: number,
  { placed, end, movingCount }: Placement,
  rest: Float64Array,
  pinned: { has(vertex: number): boolean },
): Pick<Material, 'traits' | 'elements' | 'pinReach'> & { parts: Record<TermName, Elements[]>; bodyMasses: number[] } {
  const input = inputIn(keyedInput, step);
  const vertexCount = rest.length / 3;
  const mass = new Float64Array(vertexCount);
  const stiffness = new Float64Array(vertexCount);
  let cellCount = 0;
  const bodies = placed.flatMap(({ index, modelVertex }): TermBody[] => {
    const body = input.bodies[index];
    if (body.type === 'collider') return [];
    const firstCell = cellCount;
    cellCount += body.type === 'solid' ? body.tets.length / 4 : body.triangles.length / 3;
    const holding = body.pins.filter((pin) => holdsIn(pin, step, input.timeStep));
    return [{ body, index, holding, firstCell, modelVertex, rest, mass, stiffness }];
  });
  const parts = perTerm((term) => term.build(bodies, input));

  const traits = new Float32Array(4 * vertexCount);
  const bodyMasses: number[] = [];
  // In N/m. Colliders that are alone meet nothing, and any stiffness will do.
  let stiffest = bodies.length > 0 ? 0 : 1;
  for (const { index, order, first, size } of placed) {
    const body = input.bodies[index];
    const frictionRoot = Math.sqrt(body.friction);
    for (let spare = first + order.length; spare < first + size; spare++) traits.set([0, 1], 4 * spare);
    if (body.type === 'collider') {
      for (let vertex = first; vertex < first + order.length; vertex++)
        traits.set([0, first < movingCount ? stiffest : 0, FIXED_BARRIER, frictionRoot], 4 * vertex);
      continue;
    }
    const bodyMass = mass.subarray(first, first + size).reduce((sum, share) => sum + share);
    bodyMasses.push(bodyMass);
    for (let vertex = first; vertex < first + order.length; vertex++) {
      const inertia = mass[vertex] / input.timeStep ** 2;
      const pinStiffness = pinned.has(vertex) ? PIN_STIFFNESS * (inertia + stiffness[vertex]) : 0;
      const barrier = BARRIER_SHARES.inertia * inertia + BARRIER_SHARES[body.type] * stiffness[vertex];
      const paintedRoot = frictionRoot * Math.sqrt(body.maps?.friction?.[order[vertex - first]] ?? 1);
      traits.set([mass[vertex], pinStiffness, barrier, paintedRoot], 4 * vertex);
      stiffest = Math.max(stiffest, bodyMass / input.timeStep ** 2 + DRIVE_SHARES[body.type] * stiffness[vertex]);
    }
  }
  input.grounds.forEach(({ friction }, ground) => {
    traits.set([0, 0, FIXED_BARRIER, Math.sqrt(friction)], 4 * (end + ground));
  });
  const pinReach = pinPullOf(bodies, bodyMasses) / PIN_STIFFNESS;
  softenGrips(input, bodies, bodyMasses, pinReach, traits);
  return {
    traits,
    parts,
    bodyMasses: perGarment(input, bodies, bodyMasses),
    pinReach,
    elements: perTerm((term, name) => packElements(term, parts[name])),
  };
}

/** A soft pin has its force at its leash, or at the pins' reach if that is nearer. It lifts all that is sewn to its body. */
function softenGrips(
  input: SimulationInput,
  bodies: TermBody[],
  masses: number[],
  pinReach: number,
  traits: Float32Array,
): void {
  for (const { holding, modelVertex, index } of bodies)
    for (const { vertices, soft } of holding) {
      if (!soft) continue;
      const { garmentOf } = planSewing(input);
      const lifted = masses.filter((_, place) => garmentOf[bodies[place].index] === garmentOf[index]);
      const force = soft.acceleration * lifted.reduce((sum, mass) => sum + mass);
      for (const own of vertices) traits[4 * modelVertex[own] + 1] = force / Math.min(soft.leash, pinReach || Infinity);
    }
}

export const domainWeightsOf = (domainBodies: Uint32Array, bodyMasses: number[]): Float32Array =>
  Float32Array.from(domainBodies, (body) => (body < bodyMasses.length ? 1 / bodyMasses[body] : 0));

export function termSettingsIn(input: SimulationInput, step: number): Material['termSettings'] {
  const now = inputIn(input, step);
  return Object.assign({}, ...TERM_LIST.map(([, term]) => term.settings?.(now, (step + 1) * input.timeStep)));
}

/** The arrays of a material, under the names that the kernels of both back ends give them. */
export function materialArrays({
  traits,
  elements,
  domainWeights,
  termSettings = {},
}: Partial<Material>): Record<string, ArrayBufferView> {
  return {
    ...(traits && { traits }),
    ...(domainWeights && { domainWeights }),
    ...(elements && perTerm((_, name) => elements[name].records)),
    ...settingsOfKind<ArrayBufferView>(termSettings, 'object'),
  };
}

/** Likewise, its single numbers. */
export const materialNumbers = ({ termSettings = {}, pinReach }: Partial<Material>): Record<string, number> =>
  settingsOfKind({ ...termSettings, ...(pinReach && { pinReach }) }, 'number');

const settingsOfKind = <Value>(settings: TermSettings, kind: 'number' | 'object'): Record<string, Value> =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => typeof value === kind)) as Record<string, Value>;

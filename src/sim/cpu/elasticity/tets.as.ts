// Both neo-Hookean models have the form Ψ = ½ μ (I_C - 3) + φ(J), so they share one eigensystem (Smith et al. 2018).
//   stable:       φ = -μ (J - 1) + ½ λ (J - 1)²
//   logarithmic:  φ = -μ ln J + ½ λ ln² J
// Damping is the stable energy again, times β / h, with the shape at the start of the step as its rest shape.
import { KEPT_VOLUME, MIN_DAMPED_VOLUME, VOLUME_BISECTIONS } from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { Block } from '../math/block.as';
import { svdAlong } from '../math/eigen.as';
import { clearScratch, temporary, temporaryBytes } from '../math/scratch.as';
import { axesOfLane, emptyStretchAxes, findStretchAxes, LANES, setLane } from '../math/stretch-axes.as';
import { cofactor, contract, determinant, dot, lesser, Mat3, mat3, Vec3, vec3 } from '../math/vector.as';
import {
  blocks,
  cornerGradients,
  direction,
  firstBlock,
  firstCorner,
  positions,
  startPositions,
  timeStep,
} from '../state.as';
import { addProjectedHessian } from './tet-hessian.as';

@unmanaged
export class Tet {
  a: i32;
  b: i32;
  c: i32;
  d: i32;
  bx: f32;
  by: f32;
  bz: f32;
  cx: f32;
  cy: f32;
  cz: f32;
  dx: f32;
  dy: f32;
  dz: f32;
  mu: f32;
  lambda: f32;
  damping: f32;
  logarithmic: f32;
}

export let tets = unbound<Records<Tet>>();

/** One of a tet's energies. μ and λ include the volume. */
@unmanaged
export class Spring {
  mu: f64;
  lambda: f64;
  /** The shape gradients of corners b, c and d, so that F = edges × shapeᵀ. */
  shape: Mat3;
  logarithmic: bool;

  /** φ′ */
  @inline
  slopeAt(j: f64): f64 {
    return this.logarithmic ? (this.lambda * Math.log(j) - this.mu) / j : this.lambda * (j - 1) - this.mu;
  }

  /** φ″, given φ′. */
  @inline
  curvatureAt(j: f64, slope: f64): f64 {
    return this.logarithmic ? (this.lambda / j - slope) / j : this.lambda;
  }
}

export function edgesOf(tet: Tet, points: Records<Vec3>): Mat3 {
  const a = points[tet.a];
  return mat3(points[tet.b] - a, points[tet.c] - a, points[tet.d] - a);
}

export function elasticSpring(tet: Tet): Spring {
  const spring = temporary<Spring>();
  spring.shape = mat3(vec3(tet.bx, tet.by, tet.bz), vec3(tet.cx, tet.cy, tet.cz), vec3(tet.dx, tet.dy, tet.dz));
  spring.mu = tet.mu;
  spring.lambda = tet.lambda;
  spring.logarithmic = tet.logarithmic > 0;
  return spring;
}

function dampingSpring(tet: Tet, elastic: Spring): Spring | null {
  if (tet.damping === 0) return null;
  const edges = edgesOf(tet, startPositions);
  const volume = determinant(edges);
  if (volume * determinant(elastic.shape) < MIN_DAMPED_VOLUME) return null;
  const rows = cofactor(edges);
  const spring = temporary<Spring>();
  spring.shape = mat3(rows.x * (1 / volume), rows.y * (1 / volume), rows.z * (1 / volume));
  spring.mu = (elastic.mu * tet.damping) / timeStep;
  spring.lambda = ((elastic.lambda + (elastic.logarithmic ? elastic.mu : 0)) * tet.damping) / timeStep;
  spring.logarithmic = false;
  return spring;
}

export function assembleTets(first: i32, last: i32): void {
  for (let start = first; start < last; start += LANES) {
    const count = min(LANES, last - start);
    memory.fill(changetype<usize>(cornerGradients[firstCorner + 4 * start]), 0, 4 * count * offsetof<Vec3>());
    memory.fill(changetype<usize>(blocks[firstBlock + 6 * start]), 0, 6 * count * offsetof<Block>());
    addSprings(start, count, false);
    addSprings(start, count, true);
  }
}

/** Adds the elastic or the damping springs of a few tets, whose SVDs are found together. */
function addSprings(start: i32, count: i32, ofDamping: bool): void {
  clearScratch();
  const springs = temporaryBytes<Numbers<Spring | null>>(LANES * sizeof<usize>());
  const strains = temporaryBytes<Numbers<Mat3>>(LANES * sizeof<usize>());
  const axes = emptyStretchAxes();
  let isEmpty = true;
  for (let lane = 0; lane < count; lane++) {
    const tet = tets[start + lane];
    const spring = !ofDamping ? elasticSpring(tet) : tet.damping > 0 ? dampingSpring(tet, elasticSpring(tet)) : null;
    springs[lane] = spring;
    if (!spring) continue;
    strains[lane] = edgesOf(tet, positions).timesTransposed(spring.shape);
    setLane(axes, lane, strains[lane]);
    isEmpty = false;
  }
  if (isEmpty) return;
  findStretchAxes(axes);
  for (let lane = 0; lane < count; lane++) {
    const spring = springs[lane];
    if (spring) addSpring(start + lane, spring, strains[lane], axesOfLane(axes, lane));
  }
}

function addSpring(index: i32, spring: Spring, f: Mat3, axes: Mat3): void {
  const mu = spring.mu;
  const dJ = cofactor(f);
  const j = dot(f.x, dJ.x);
  const slope = spring.slopeAt(j);

  // P = μ F + φ′ ∂J/∂F
  const stress = mat3(
    (f.x * mu).plusScaled(dJ.x, slope),
    (f.y * mu).plusScaled(dJ.y, slope),
    (f.z * mu).plusScaled(dJ.z, slope),
  );
  const onB = stress.times(spring.shape.x);
  const onC = stress.times(spring.shape.y);
  const onD = stress.times(spring.shape.z);
  cornerGradients[firstCorner + 4 * index].add((onB + onC + onD) * -1);
  cornerGradients[firstCorner + 4 * index + 1].add(onB);
  cornerGradients[firstCorner + 4 * index + 2].add(onC);
  cornerGradients[firstCorner + 4 * index + 3].add(onD);

  addProjectedHessian(firstBlock + 6 * index, svdAlong(f, axes), spring.shape, mu, slope, spring.curvatureAt(j, slope));
}

export function tetEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const tet = tets[index];
    const edges = edgesOf(tet, positions);
    const moves = edgesOf(tet, direction);
    const elastic = elasticSpring(tet);
    const damping = dampingSpring(tet, elastic);
    change += springEnergyChange(elastic, edges, moves, alpha);
    if (damping) change += springEnergyChange(damping, edges, moves, alpha);
  }
  return change;
}

/** Expanded in α, so that no two large energies are subtracted. */
function springEnergyChange(spring: Spring, edges: Mat3, moves: Mat3, alpha: f64): f64 {
  const f = edges.timesTransposed(spring.shape);
  const df = moves.timesTransposed(spring.shape);
  const j = determinant(f);
  const dj = cubicAt(determinantGrowth(f, df), alpha);
  const stretch = spring.mu * alpha * (contract(f, df) + (alpha / 2) * contract(df, df));
  const measure = spring.logarithmic ? Math.log(j) : j - 1;
  const growth = spring.logarithmic ? Math.log1p(dj / j) : dj;
  return stretch + growth * (spring.lambda * (measure + growth / 2) - spring.mu);
}

/** The coefficients of α, α² and α³ in det(A + α B). */
function determinantGrowth(a: Mat3, b: Mat3): Vec3 {
  const cofactorB = cofactor(b);
  return vec3(contract(cofactor(a), b), contract(a, cofactorB), dot(b.x, cofactorB.x));
}

function cubicAt(coefficients: Vec3, alpha: f64): f64 {
  return alpha * (coefficients.x + alpha * (coefficients.y + alpha * coefficients.z));
}

/** The largest step in which no logarithmic tet loses too much volume. */
export function limitByInversion(first: i32, last: i32): f64 {
  let smallest = 1.0;
  for (let index = first; index < last; index++) {
    const tet = tets[index];
    if (tet.logarithmic === 0) continue;
    clearScratch();
    const edges = edgesOf(tet, positions);
    const growth = determinantGrowth(edges, edgesOf(tet, direction)) * (1 / determinant(edges));
    // Without its growing terms the cubic only falls, so bisection finds a safe step.
    const loss = vec3(lesser(growth.x, 0), lesser(growth.y, 0), lesser(growth.z, 0));
    if (1 + cubicAt(loss, 1) >= KEPT_VOLUME) continue;
    let limit = 0.5;
    while (limit > 0 && 1 + cubicAt(loss, limit) < KEPT_VOLUME) limit /= 2;
    for (let stride = limit / 2, halving = 0; halving < VOLUME_BISECTIONS; halving++, stride /= 2)
      if (1 + cubicAt(loss, limit + stride) >= KEPT_VOLUME) limit += stride;
    smallest = lesser(smallest, limit);
  }
  return smallest;
}

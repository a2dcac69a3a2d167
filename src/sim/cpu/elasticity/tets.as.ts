// Both neo-Hookean models have the form Ψ = ½ μ (I_C - 3) + φ(J), so they share one eigensystem (Smith et al. 2018).
//   stable:       φ = -μ (J - 1) + ½ λ (J - 1)²
//   logarithmic:  φ = -μ ln J + ½ λ ln² J
// Damping is the stable energy again, times β / h, with the shape at the start of the step as its rest shape.
import { KEPT_VOLUME, MIN_DAMPED_VOLUME, VOLUME_BISECTIONS } from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { addProduct, Block, block, combine, lanes, narrow, splatX, splatY, splatZ, ZERO } from '../math/block.as';
import { eigen3, svd } from '../math/eigen.as';
import { clearScratch, temporary, temporaryBytes } from '../math/scratch.as';
import { cofactor, contract, determinant, dot, greater, lesser, Mat3, mat3, Vec3, vec3 } from '../math/vector.as';
import { blocks, cornerGradients, direction, positions, startPositions, timeStep } from '../state.as';

@unmanaged
class Tet {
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
export let firstTetBlock: i32 = 0;

/** One of a tet's energies. μ and λ include the volume. */
@unmanaged
class Spring {
  mu: f64;
  lambda: f64;
  /** The shape gradients of corners b, c and d, so that F = edges × shapeᵀ. */
  shape: Mat3;
  logarithmic: bool;
}

function edgesOf(tet: Tet, points: Records<Vec3>): Mat3 {
  const a = points[tet.a];
  return mat3(points[tet.b] - a, points[tet.c] - a, points[tet.d] - a);
}

function elasticSpring(tet: Tet): Spring {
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
  for (let index = first; index < last; index++) {
    clearScratch();
    const tet = tets[index];
    const edges = edgesOf(tet, positions);
    const zero = vec3(0, 0, 0);
    for (let corner = 0; corner < 4; corner++) cornerGradients[4 * index + corner].set(zero);
    for (let pair = 0; pair < 6; pair++) blocks[firstTetBlock + 6 * index + pair].set(ZERO, ZERO, ZERO);

    const elastic = elasticSpring(tet);
    const damping = dampingSpring(tet, elastic);
    addSpring(index, elastic, edges);
    if (damping) addSpring(index, damping, edges);
  }
}

function addSpring(index: i32, spring: Spring, edges: Mat3): void {
  const mu = spring.mu;
  const lambda = spring.lambda;
  const f = edges.timesTransposed(spring.shape);
  const dJ = cofactor(f);
  const j = dot(f.x, dJ.x);
  let slope = lambda * (j - 1) - mu;
  let curvature = lambda;
  if (spring.logarithmic) {
    slope = (lambda * Math.log(j) - mu) / j;
    curvature = (lambda / j - slope) / j;
  }

  // P = μ F + φ′ ∂J/∂F
  const stress = mat3(
    (f.x * mu).plusScaled(dJ.x, slope),
    (f.y * mu).plusScaled(dJ.y, slope),
    (f.z * mu).plusScaled(dJ.z, slope),
  );
  const onB = stress.times(spring.shape.x);
  const onC = stress.times(spring.shape.y);
  const onD = stress.times(spring.shape.z);
  cornerGradients[4 * index].add((onB + onC + onD) * -1);
  cornerGradients[4 * index + 1].add(onB);
  cornerGradients[4 * index + 2].add(onC);
  cornerGradients[4 * index + 3].add(onD);

  addProjectedHessian(firstTetBlock + 6 * index, f, spring.shape, mu, slope, curvature);
}

/** In the frame of the SVD, ∂²Ψ/∂F² splits into a twist and a flip for each axis, and a 3×3 block of scalings. */
function addProjectedHessian(firstBlock: i32, f: Mat3, shape: Mat3, mu: f64, slope: f64, curvature: f64): void {
  const frame = svd(f);
  const sigma = frame.sigma;
  const scaling = projectedScaling(sigma, mu, slope, curvature);

  // λ_twist = μ + φ′ σ and λ_flip = μ - φ′ σ. Their mean acts along the diagonal, and half their difference across it.
  const shift = lanes(slope * sigma.x + mu, slope * sigma.y + mu, slope * sigma.z + mu);
  const twist = f32x4.pmax(shift, ZERO);
  const flip = f32x4.pmax(f32x4.sub(lanes(2 * mu, 2 * mu, 2 * mu), shift), ZERO);
  const along = offDiagonal(f32x4.mul(f32x4.add(flip, twist), f32x4.splat(0.5)));
  const across = offDiagonal(f32x4.mul(f32x4.sub(flip, twist), f32x4.splat(0.5)));

  const toFrame = temporary<Block>();
  toFrame.setTransposed(narrow(frame.v.x), narrow(frame.v.y), narrow(frame.v.z));
  const corners = temporaryBytes<Numbers<v128>>(64);
  corners[1] = toFrame.times(narrow(shape.x));
  corners[2] = toFrame.times(narrow(shape.y));
  corners[3] = toFrame.times(narrow(shape.z));
  corners[0] = f32x4.neg(f32x4.add(f32x4.add(corners[1], corners[2]), corners[3]));

  const u = block(narrow(frame.u.x), narrow(frame.u.y), narrow(frame.u.z));
  const uRows = temporary<Block>();
  uRows.setTransposed(u.x, u.y, u.z);
  for (let i = 0, next = firstBlock; i < 4; i++)
    for (let j = i + 1; j < 4; j++) {
      const p = corners[i];
      const q = corners[j];
      const diagonal = along.times(f32x4.mul(p, q));
      const x = addProduct(
        u.times(frameColumn(scaling.x, across.x, p, q, splatX(p), splatX(q))),
        u.x,
        splatX(diagonal),
      );
      const y = addProduct(
        u.times(frameColumn(scaling.y, across.y, p, q, splatY(p), splatY(q))),
        u.y,
        splatY(diagonal),
      );
      const z = addProduct(
        u.times(frameColumn(scaling.z, across.z, p, q, splatZ(p), splatZ(q))),
        u.z,
        splatZ(diagonal),
      );
      blocks[next++].addColumns(combine(x, y, z, uRows.x), combine(x, y, z, uRows.y), combine(x, y, z, uRows.z));
    }
}

/** Column b of M_ab = scaling_ab p_a q_b + across_ab p_b q_a. */
function frameColumn(scaling: v128, across: v128, p: v128, q: v128, pAtColumn: v128, qAtColumn: v128): v128 {
  return addProduct(f32x4.mul(f32x4.mul(scaling, p), qAtColumn), f32x4.mul(across, q), pAtColumn);
}

/** The symmetric matrix with a zero diagonal whose entry (a, b) is the value for the third axis. */
function offDiagonal(values: v128): Block {
  return block(
    v128.shuffle<f32>(values, values, 3, 2, 1, 3),
    v128.shuffle<f32>(values, values, 2, 3, 0, 3),
    v128.shuffle<f32>(values, values, 1, 0, 3, 3),
  );
}

/** ∂²Ψ/∂σ² = μ I + φ″ g gᵀ + φ′ ∂²J/∂σ² with g = ∂J/∂σ, less its negative eigenvalues. */
function projectedScaling(sigma: Vec3, mu: f64, slope: f64, curvature: f64): Block {
  const g = vec3(sigma.y * sigma.z, sigma.z * sigma.x, sigma.x * sigma.y);
  const xx = mu + curvature * g.x * g.x;
  const yy = mu + curvature * g.y * g.y;
  const zz = mu + curvature * g.z * g.z;
  const xy = curvature * g.x * g.y + slope * sigma.z;
  const yz = curvature * g.y * g.z + slope * sigma.x;
  const zx = curvature * g.z * g.x + slope * sigma.y;
  const minor = xx * yy - xy * xy;
  if (xx > 0 && minor > 0 && zz * minor + 2 * xy * yz * zx - xx * yz * yz - yy * zx * zx > 0)
    return block(lanes(xx, xy, zx), lanes(xy, yy, yz), lanes(zx, yz, zz));

  const modes = eigen3(xx, yy, zz, xy, yz, zx);
  const projected = block(ZERO, ZERO, ZERO);
  projected.addOuter(narrow(modes.vectors.x * greater(modes.values.x, 0)), narrow(modes.vectors.x));
  projected.addOuter(narrow(modes.vectors.y * greater(modes.values.y, 0)), narrow(modes.vectors.y));
  projected.addOuter(narrow(modes.vectors.z * greater(modes.values.z, 0)), narrow(modes.vectors.z));
  return projected;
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

import { CpuBackend } from '../cpu/backend.ts';
import type { Pool } from '../cpu/runtime/pool.ts';
import { BYTES, GRAIN, Workspace } from '../cpu/runtime/workspace.ts';
import type { Material } from '../model/material.ts';
import type { Model } from '../model/model.ts';
import type { VertexState } from '../solver/backend.ts';
import type { TapedStep } from './tape.ts';
import { addScaled, largest, scaled } from './vectors.ts';

/**
 * How far a vertex moves in a central difference of g: a share of d̂ or of friction's smoothing distance, which are the
 * shortest lengths over which g bends, but at least so many metres that rounding a coordinate costs only 1e-7 of it.
 */
const PROBE = { ofContactDistance: 1e-5, ofSmoothing: 1e-3, shortest: 1e-9 };

/** The fall of δ in a solve with the projected Hessian. It only preconditions, so it can be rough. */
const PROJECTED_TOLERANCE = 1e-3;

/** The arguments of g(x, x₀, v₀, x_lag), or a direction in them. */
export type Arguments = Record<'positions' | 'startPositions' | 'velocities' | 'lagPositions', Float64Array>;

/** The equation g = ∇E = 0 that a step solved, on the pairs that it had. Vectors cover the model's moving vertices. */
export class StepEquation {
  private readonly space: Workspace;
  private readonly backend: CpuBackend;
  private solved!: { at: Arguments; lag: VertexState; end: VertexState; timeStep: number };
  private contactCount = 0;
  private frictionCount = 0;

  constructor(
    pool: Pool,
    private readonly model: Model,
  ) {
    this.space = new Workspace(pool);
    this.backend = new CpuBackend(this.space, model);
    this.space.reserve({ stepResidual: BYTES.vec3 * model.vertexCount });
  }

  /** Loads the solve that lagged friction at `lag` and reached `end`, and assembles its projected Hessian. */
  async load(setup: TapedStep['setup'], start: VertexState, lag: VertexState, end: VertexState): Promise<void> {
    const { backend, space } = this;
    backend.write(start);
    backend.beginStep(...setup);
    space.view('direction', Float64Array).fill(0);
    const lagCount = await this.findContacts(lag);
    backend.lagFriction();
    this.frictionCount = space.call('lagFriction', lagCount);
    this.contactCount = await this.findContacts(end);
    await backend.assemble();
    const { positions: startPositions, velocities } = start;
    const at = { positions: end.positions, startPositions, velocities, lagPositions: lag.positions };
    this.solved = { at, lag, end, timeStep: setup[0] };
  }

  /** m / h² + k_pin, for each coordinate. */
  ownStiffness(): Float64Array {
    const own = this.space.view('ownStiffness', Float32Array);
    return Float64Array.from({ length: 3 * this.model.movingCount }, (_, index) => own[Math.floor(index / 3)]);
  }

  /** The derivative of g along `direction`. Along the positions alone, that is the exact Hessian times a vector. */
  derivative(direction: Partial<Arguments>): Float64Array {
    const { at, timeStep } = this.solved;
    const { contactDistance, frictionVelocity } = this.model.settings;
    const parts = Object.entries(direction) as [keyof Arguments, Float64Array][];
    const size = Math.max(...parts.map(([name, part]) => largest(part) * (name === 'velocities' ? timeStep : 1)));
    if (size === 0) return new Float64Array(3 * this.model.movingCount);

    const wanted = Math.min(PROBE.ofContactDistance * contactDistance, PROBE.ofSmoothing * frictionVelocity * timeStep);
    const stride = Math.max(wanted, PROBE.shortest) / size;
    const moveBy = (amount: number): void =>
      this.place(Object.fromEntries(parts.map(([name, part]) => [name, addScaled(at[name].slice(), part, amount)])));
    return this.centralDifference((side) => moveBy(side * stride), stride);
  }

  /** The derivative of g in a parameter, given the materials `stride` below and above the model's. */
  materialDerivative(below: Partial<Material>, above: Partial<Material>, stride: number): Float64Array {
    return this.centralDifference((side) => {
      this.backend.setMaterial([below, this.model, above][side + 1]);
      this.place(this.solved.at);
    }, stride);
  }

  /** Roughly solves the solver's own system, with the projected Hessian, for another right side. */
  async solveProjected(right: Float64Array): Promise<Float64Array> {
    const gradient = this.space.view('gradient', Float32Array);
    for (let index = 0; index < right.length; index++) gradient[index + Math.floor(index / 3)] = -right[index];
    await this.backend.solve('mas', PROJECTED_TOLERANCE);
    return this.space.view('direction', Float64Array).slice(0, right.length);
  }

  dispose(): void {
    this.backend.dispose();
  }

  private async findContacts({ positions, doublings }: VertexState): Promise<number> {
    this.space.upload({ positions, doublings });
    await this.backend.findCandidates(0);
    return (await this.backend.findContacts()).count;
  }

  /** `go` sets g's arguments a stride to one side, or back to where they were for 0. */
  private centralDifference(go: (side: -1 | 0 | 1) => void, stride: number): Float64Array {
    go(1);
    const above = this.residual();
    go(-1);
    const below = this.residual();
    go(0);
    return scaled(addScaled(above, below, -1), 0.5 / stride);
  }

  private place({ lagPositions, ...others }: Partial<Arguments>): void {
    const { space } = this;
    if (lagPositions) {
      const { lag, end } = this.solved;
      space.upload({ positions: lagPositions, doublings: lag.doublings });
      space.run('refreezeFriction', this.frictionCount, GRAIN.medium);
      space.upload({ positions: end.positions, doublings: end.doublings });
    }
    space.upload(others);
  }

  /** The elements write their own blocks again, but the matrix that was gathered from them stays. */
  private residual(): Float64Array {
    const { space } = this;
    const { movingCount } = this.model;
    this.backend.elasticity.assemble();
    space.run('startResidual', movingCount, GRAIN.medium);
    space.call('addBarrierResidual', this.contactCount);
    space.call('addFrictionResidual', this.frictionCount);
    return space.view('stepResidual', Float64Array).slice(0, 3 * movingCount);
  }
}

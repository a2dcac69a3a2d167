import { setImmediate } from 'node:timers/promises';
import type { Pool } from '../cpu/runtime/pool.ts';
import type { SimulationInput } from '../model/input.ts';
import type { Material } from '../model/material.ts';
import { buildModel, type Model } from '../model/model.ts';
import { solveByGmres } from './gmres.ts';
import { scaleParameter } from './parameters.ts';
import { type Arguments, StepEquation } from './step-equation.ts';
import type { TapedStep } from './tape.ts';
import type { Parameter } from './types.ts';
import { addScaled, norm, product, scaled } from './vectors.ts';

/** In ln(parameter). g is linear in a stiffness, so this only has to be far above the rounding of an f32. */
const MATERIAL_STRIDE = 2e-3;

/** A solve's error, as shares of what the step adds to coasting and, for when that is nothing, of coasting itself. */
const TOLERANCE = { ofChange: 1e-3, ofCoasting: 1e-6 };

/** ∂x/∂ln(parameter) and ∂v/∂ln(parameter). */
export interface Tangent {
  positions: Float64Array;
  velocities: Float64Array;
}

/** Carries each parameter's tangent through the steps of one island. */
export class IslandDerivatives {
  private readonly equation: StepEquation;
  /** For each parameter, the material with a little less of it and with a little more. */
  private readonly materials: Partial<Material>[][];

  constructor(
    pool: Pool,
    input: SimulationInput,
    parameters: readonly Parameter[],
    private readonly model: Model,
  ) {
    this.equation = new StepEquation(pool, model);
    const { moving, step } = model.origin;
    this.materials = parameters.map((parameter) =>
      [1 - MATERIAL_STRIDE, 1 + MATERIAL_STRIDE].map((factor) => {
        const { traits, elements } = buildModel(scaleParameter(input, parameter, factor), moving, step);
        return { traits, elements };
      }),
    );
  }

  /** Updates the island's part of the scene's tangents. Returns how many solves fell short. */
  async advance({ setup, states }: TapedStep, tangents: Tangent[], signal?: AbortSignal): Promise<number> {
    const [timeStep] = setup;
    const stages = await Promise.all(states);
    const starts = tangents.map(({ positions, velocities }) => ({
      startPositions: this.ownPart(positions),
      velocities: this.ownPart(velocities),
    }));
    // Friction is lagged at the start, and in each further pass at the result of the one before.
    const reached = starts.map(({ startPositions }) => startPositions);
    let roughSolves = 0;
    for (let pass = 1; pass < stages.length; pass++) {
      await this.equation.load(setup, stages[0], stages[pass - 1], stages[pass]);
      for (const [parameter, start] of starts.entries()) {
        const positions = addScaled(start.startPositions.slice(), start.velocities, timeStep);
        const coasting = { ...start, positions, lagPositions: reached[parameter] };
        const { change, converged } = await this.solveChange(parameter, coasting);
        reached[parameter] = addScaled(positions, change, 1);
        if (!converged) roughSolves++;
        await setImmediate();
        signal?.throwIfAborted();
      }
    }
    tangents.forEach(({ positions, velocities }, parameter) => {
      this.forEachCoordinate((own, source) => {
        velocities[source] = (reached[parameter][own] - positions[source]) / timeStep;
        positions[source] = reached[parameter][own];
      });
    });
    return roughSolves;
  }

  dispose(): void {
    this.equation.dispose();
  }

  /**
   * What dx must add to `coasting` for g to stay zero. The system is scaled on both sides by 1 / √(m / h² + k_pin).
   * Inertia is then the identity, so the residual measures the error, and the pins' huge forces hide nothing.
   */
  private async solveChange(
    parameter: number,
    coasting: Arguments,
  ): Promise<{ change: Float64Array; converged: boolean }> {
    const { equation } = this;
    const [below, above] = this.materials[parameter];
    const drift = addScaled(
      equation.derivative(coasting),
      equation.materialDerivative(below, above, MATERIAL_STRIDE),
      1,
    );
    const roots = equation.ownStiffness().map(Math.sqrt);
    const inverseRoots = roots.map((root) => 1 / root);
    const floor = TOLERANCE.ofCoasting * norm(product(coasting.positions, roots));
    const { solution, converged } = await solveByGmres(
      {
        multiply: (vector) => product(equation.derivative({ positions: product(vector, inverseRoots) }), inverseRoots),
        precondition: async (vector) => product(await equation.solveProjected(product(vector, roots)), roots),
        isSolved: (residualNorm, solutionNorm) => residualNorm <= TOLERANCE.ofChange * solutionNorm + floor,
      },
      product(scaled(drift, -1), inverseRoots),
    );
    return { change: product(solution, inverseRoots), converged };
  }

  private ownPart(whole: Float64Array): Float64Array {
    const part = new Float64Array(3 * this.model.movingCount);
    this.forEachCoordinate((own, source) => {
      part[own] = whole[source];
    });
    return part;
  }

  private forEachCoordinate(visit: (own: number, source: number) => void): void {
    const { movingCount, sources } = this.model;
    for (let vertex = 0; vertex < movingCount; vertex++)
      for (let axis = 0; axis < 3 && sources[vertex] >= 0; axis++) visit(3 * vertex + axis, 3 * sources[vertex] + axis);
  }
}

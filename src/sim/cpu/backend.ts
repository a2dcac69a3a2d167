import { type Bounds, boundsOf } from '../../geometry/bounds.ts';
import { IpcContact } from '../ipc/contact.ts';
import { pinPlaces } from '../model/layout.ts';
import { type Material, materialArrays, materialNumbers } from '../model/material.ts';
import type { Model } from '../model/model.ts';
import type {
  Backend,
  ContactSummary,
  LinearSolution,
  Preconditioner,
  VertexRange,
  VertexState,
} from '../solver/backend.ts';
import { inertiaScaleOf } from '../solver/bdf2.ts';
import { Collision } from './collision/collision.ts';
import { Contact } from './contact/contact.ts';
import { Elasticity } from './elasticity/elasticity.ts';
import { Linear } from './linear/linear.ts';
import { BYTES, GRAIN, type Workspace } from './runtime/workspace.ts';

export class CpuBackend implements Backend {
  readonly elasticity: Elasticity;
  private readonly collision: Collision;
  private readonly contact: Contact;
  readonly linear: Linear;
  private readonly isBdf2: boolean;
  /** The γ of the step under way. */
  private kept = 0;

  constructor(
    readonly space: Workspace,
    private readonly model: Model,
  ) {
    const vectors = BYTES.vec3 * model.vertexCount;
    space.set({ movingCount: model.movingCount, contactDistance: model.settings.contactDistance });
    space.upload({
      restPositions: model.rest,
      gravity: Float64Array.from(model.gravity),
      pinPlaces: pinPlaces(model),
    });
    space.reserve({ direction: vectors });
    this.isBdf2 = model.settings.integrator === 'bdf2';
    if (this.isBdf2) space.reserve({ startVelocities: vectors });
    this.elasticity = new Elasticity(space, model);
    this.collision = new Collision(space, model);
    this.contact = new (model.settings.barrier === 'ipc' ? IpcContact : Contact)(space, model, this.collision);
    this.linear = new Linear(space, model, this.contact);
    this.setMaterial(model);
  }

  write({ positions, velocities, doublings, lastStep }: VertexState): void {
    this.space.upload({ positions, startPositions: positions, velocities, doublings, ...lastStep });
  }

  async read(): Promise<VertexState> {
    const { space } = this;
    const { vertexCount } = this.model;
    const vectors = (name: string): Float64Array => space.view(name, Float64Array).slice(0, 3 * vertexCount);
    return {
      positions: vectors('positions'),
      velocities: vectors('velocities'),
      doublings: space.view('doublings', Uint32Array).slice(0, vertexCount),
      ...(this.isBdf2 && {
        lastStep: { meanVelocities: vectors('meanVelocities'), meanAccelerations: vectors('meanAccelerations') },
      }),
    };
  }

  async bounds(ranges: readonly VertexRange[]): Promise<Bounds[]> {
    const positions = this.space.view('positions', Float64Array);
    return ranges.map(({ first, end }) => boundsOf(positions.subarray(3 * first, 3 * end)));
  }

  setMaterial(changes: Partial<Material>): void {
    this.space.upload(materialArrays(changes));
    this.space.set(materialNumbers(changes));
  }

  beginStep(timeStep: number, pinTargets: Float64Array, pinMoves?: Float64Array, kept = 0): void {
    this.kept = kept;
    this.space.set({ timeStep, inertiaScale: inertiaScaleOf(kept) });
    if (this.isBdf2) this.forEachVertex('beginBdf2', kept);
    this.space.upload({ pinTargets });
    this.forEachVertex('beginStep');
    if (pinMoves) {
      this.space.upload({ pinMoves });
      this.forEachVertex('leadPins');
    }
    this.elasticity.freeze();
    this.collision.expireTree();
  }

  endStep(): void {
    this.forEachVertex('endStep');
    if (this.isBdf2) this.forEachVertex('endBdf2', this.kept);
  }

  abandonStep(): void {
    this.space.upload({ positions: this.space.view('startPositions', Float64Array) });
    if (this.isBdf2) this.forEachVertex('abandonBdf2');
  }

  async findCandidates(margin: number): Promise<void> {
    this.collision.search(this.model.settings.contactDistance + 2 * margin);
  }

  stray(): number {
    return this.collision.stray();
  }

  async findContacts(): Promise<ContactSummary> {
    return this.contact.find();
  }

  stiffenBarrier(): void {
    this.contact.stiffenBarrier();
  }

  relaxBarrier(): void {
    this.contact.relaxBarrier();
  }

  lagFriction(): void {
    this.contact.lagFriction();
  }

  async assemble(isCautious = false): Promise<void> {
    this.elasticity.assemble();
    this.contact.assemble(isCautious, this.elasticity);
    this.linear.gather();
  }

  async solve(
    preconditioner: Preconditioner,
    tolerance = this.model.settings.linearTolerance,
  ): Promise<LinearSolution> {
    return this.linear.solve(preconditioner, tolerance);
  }

  scaleDirection(factor: number): void {
    this.forEachVertex('scaleDirection', factor);
  }

  async largestMove(): Promise<number> {
    return this.linear.largestMove();
  }

  async safeStep(): Promise<number> {
    return Math.min(this.elasticity.limitStep(), this.collision.limitStep());
  }

  async energyChange(alpha: number): Promise<number> {
    return (
      this.space.sum('vertexEnergyChange', this.model.movingCount, GRAIN.light, alpha) +
      this.elasticity.energyChange(alpha) +
      this.contact.energyChange(alpha)
    );
  }

  move(alpha: number): void {
    this.forEachVertex('move', alpha);
    this.collision.noteMove();
  }

  dispose(): void {
    this.space.dispose();
  }

  private forEachVertex(kernel: string, argument = 0): void {
    this.space.run(kernel, this.model.movingCount, GRAIN.trivial, argument);
  }
}

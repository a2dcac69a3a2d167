import type { Bounds } from '../../geometry/bounds.ts';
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
import { fromPoints, fromVectors, POINT_BYTES, toPoints, toVectors } from './math/point.ts';
import { readBounds } from './motion/bounds.ts';
import { LineSearch } from './motion/line-search.ts';
import { BYTES, type Workspace } from './runtime/workspace.ts';

/** Words of a `VertexBarrier`, whose first is the doublings. */
const BARRIER_WORDS = 3;

export class GpuBackend implements Backend {
  private readonly elasticity: Elasticity;
  private readonly collision: Collision;
  readonly contact: Contact;
  private readonly linear: Linear;
  private readonly lineSearch: LineSearch;
  private readonly isBdf2: boolean;
  /** The γ of the step under way. */
  private kept = 0;

  constructor(
    readonly space: Workspace,
    private readonly model: Model,
  ) {
    const [gravityX, gravityY, gravityZ] = model.gravity;
    const { contactDistance } = model.settings;
    space.set({ movingCount: model.movingCount, contactDistance, gravityX, gravityY, gravityZ });
    space.upload({ restPositions: toPoints(model.rest), pinPlaces: pinPlaces(model) });
    space.reserve({ direction: BYTES.vector * model.vertexCount });
    this.isBdf2 = model.settings.integrator === 'bdf2';
    if (this.isBdf2) space.reserve({ startVelocities: BYTES.vector * model.vertexCount });
    this.elasticity = new Elasticity(space, model);
    this.collision = new Collision(space, model);
    this.contact = new Contact(space, model, this.collision);
    this.linear = new Linear(space, model, this.contact);
    const { elasticity, collision, contact } = this;
    this.lineSearch = new LineSearch(space, model, { elasticity, collision, contact });
    this.setMaterial(model);
  }

  write({ positions, velocities, doublings, lastStep }: VertexState): void {
    const points = toPoints(positions);
    const vertexBarriers = new Uint32Array(BARRIER_WORDS * doublings.length);
    for (const [vertex, count] of doublings.entries()) vertexBarriers[BARRIER_WORDS * vertex] = count;
    this.space.upload({ positions: points, startPositions: points, velocities: toVectors(velocities), vertexBarriers });
    for (const [name, vectors] of Object.entries(lastStep ?? {})) this.space.upload({ [name]: toVectors(vectors) });
  }

  async read(): Promise<VertexState> {
    const { vertexCount } = this.model;
    const [positions, velocities, barriers, ...means] = await this.space.read({
      positions: POINT_BYTES * vertexCount,
      velocities: BYTES.vector * vertexCount,
      vertexBarriers: BYTES.word * BARRIER_WORDS * vertexCount,
      ...(this.isBdf2 && { meanVelocities: BYTES.vector * vertexCount, meanAccelerations: BYTES.vector * vertexCount }),
    });
    const [meanVelocities, meanAccelerations] = means.map((bytes) => fromVectors(new Float32Array(bytes)));
    return {
      positions: fromPoints(new Int32Array(positions)),
      velocities: fromVectors(new Float32Array(velocities)),
      doublings: new Uint32Array(barriers).filter((_, word) => word % BARRIER_WORDS === 0),
      ...(this.isBdf2 && { lastStep: { meanVelocities, meanAccelerations } }),
    };
  }

  bounds(ranges: readonly VertexRange[]): Promise<Bounds[]> {
    return readBounds(this.space, ranges);
  }

  setMaterial(changes: Partial<Material>): void {
    this.space.upload(materialArrays(changes));
    this.space.set(materialNumbers(changes));
    if (changes.traits) this.contact.noteTraits(changes.traits);
  }

  beginStep(timeStep: number, pinTargets: Float64Array, pinMoves?: Float64Array, kept = 0): void {
    this.kept = kept;
    this.space.set({ timeStep, inertiaScale: inertiaScaleOf(kept) });
    if (this.isBdf2) this.space.run('beginBdf2', this.model.movingCount, { argument: kept });
    this.space.upload({ pinTargets: toPoints(pinTargets) });
    this.space.run('beginStep', this.model.movingCount);
    if (pinMoves) {
      this.space.upload({ pinMoves: toVectors(pinMoves) });
      this.space.run('leadPins', this.model.movingCount);
    }
    this.space.rehearse(() => this.abandonStep());
    this.elasticity.freeze();
    this.collision.expireTree();
  }

  endStep(): void {
    this.space.run('endStep', this.model.movingCount);
    if (this.isBdf2) this.space.run('endBdf2', this.model.movingCount, { argument: this.kept });
  }

  abandonStep(): void {
    this.space.run('abandonStep', this.model.movingCount);
    if (this.isBdf2) this.space.run('abandonBdf2', this.model.movingCount);
  }

  /** Only queues the work, like `assemble`. */
  async findCandidates(margin: number): Promise<void> {
    this.collision.search(this.model.settings.contactDistance + 2 * margin);
  }

  findContacts(): Promise<ContactSummary> {
    return this.contact.find(this.lineSearch.foreseen);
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

  /** Only queues the work, so its time shows in the solve that waits for it. */
  async assemble(isCautious = false): Promise<void> {
    this.elasticity.assemble();
    this.contact.assemble(isCautious, this.elasticity);
    this.linear.gather();
  }

  solve(preconditioner: Preconditioner, tolerance = this.model.settings.linearTolerance): Promise<LinearSolution> {
    return this.linear.solve(preconditioner, tolerance);
  }

  scaleDirection(factor: number): void {
    this.space.run('scaleDirection', this.model.movingCount, { argument: factor });
  }

  largestMove(): Promise<number> {
    return this.lineSearch.largestMove();
  }

  safeStep(): Promise<number> {
    return this.lineSearch.safeStep();
  }

  energyChange(alpha: number): Promise<number> {
    return this.lineSearch.energyChange(alpha);
  }

  move(alpha: number): void {
    this.lineSearch.move(alpha);
  }

  dispose(): void {
    this.space.dispose();
  }
}

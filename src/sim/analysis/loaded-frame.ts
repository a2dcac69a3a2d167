import { availableParallelism } from 'node:os';
import { InputError } from '../../scene/input-error.ts';
import { Collision } from '../cpu/collision/collision.ts';
import { Contact } from '../cpu/contact/contact.ts';
import { Pool } from '../cpu/runtime/pool.ts';
import { BYTES, GRAIN, Workspace } from '../cpu/runtime/workspace.ts';
import type { SimulationInput } from '../model/input.ts';
import { bodyStarts, buildModel, type Model, materialChanges, movingBodies } from '../model/model.ts';
import { vertexStateOf } from '../solver/island.ts';
import { decodeMemory } from '../solver/memory.ts';
import type { SimulationState } from '../types.ts';
import kernels from './kernels.as.ts?wasm';
import { READING, SPECTRUM } from './records.ts';

/** The search for pairs takes a thread about 3 ms for this many vertices. Playback waits for it. */
const VERTICES_PER_THREAD = 1500;
/** With more, the stages that cannot be split decide the time. */
const MAX_THREADS = 8;

const REAL_BYTES = Float64Array.BYTES_PER_ELEMENT;

const bytesOf = ({ positions, velocities, solverMemory }: SimulationState): Uint8Array[] =>
  [positions, velocities, solverMemory].map(
    (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
  );

/**
 * One frame at a time, loaded into the kernels. All bodies share one model: islands are too far apart to have a contact,
 * and a vertex's stiffness does not depend on its island, so these are the contacts that the islands had.
 */
export class LoadedFrame {
  readonly model: Model;
  /** Where each body's vertices start, and where the last ends. */
  readonly starts: number[];
  private readonly input: SimulationInput;
  /** The time step whose keyed values are loaded. */
  private step = 0;
  private readonly pool: Pool;
  private readonly space: Workspace;
  private readonly collision: Collision;
  private readonly contact: Contact;
  /** A copy of the loaded state, since the same frame comes again in other arrays. */
  private loaded: Uint8Array[] | undefined;
  private contactCount: number | undefined;

  constructor(input: SimulationInput) {
    // Damping belongs to a step rather than to a shape, so the elements are read without it.
    const bodies = input.bodies.map((body) => (body.type === 'collider' ? body : { ...body, damping: 0 }));
    this.input = { ...input, bodies, keyed: input.keyed?.filter(({ path }) => path.at(-1) !== 'damping') };
    const model = buildModel(this.input, movingBodies(bodies));
    this.model = model;
    this.starts = bodyStarts(bodies);

    const wanted = 1 + Math.floor(model.vertexCount / VERTICES_PER_THREAD);
    this.pool = new Pool(Math.min(wanted, MAX_THREADS, availableParallelism()), kernels);
    const space = new Workspace(this.pool);
    this.space = space;
    const { movingCount, elements, cellSources } = model;
    space.set({ movingCount, contactDistance: input.solver.contactDistance, timeStep: input.timeStep });
    space.upload({ traits: model.traits, restPositions: model.rest });
    space.upload({ tets: elements.tets.records, membranes: elements.membranes.records });
    space.upload({ tetSources: cellSources.tets, membraneSources: cellSources.membranes });
    space.reserve({ direction: BYTES.vec3 * model.vertexCount });
    this.collision = new Collision(space, model);
    this.contact = new Contact(space, model, this.collision);
  }

  get vertexCount(): number {
    return this.starts[this.starts.length - 1];
  }

  /** Keeps what is known of the frame if it is the one already loaded. */
  load(state: SimulationState): void {
    this.followKeys(state.step - 1);
    const bytes = bytesOf(state);
    if (this.loaded?.every((part, index) => Buffer.compare(part, bytes[index]) === 0)) return;
    const { positions, velocities, solverMemory } = state;
    if (positions.length !== 3 * this.vertexCount || velocities.length !== positions.length)
      throw new Error(`The frame to analyse has ${positions.length / 3} vertices, and its scene ${this.vertexCount}.`);
    const memory = decodeMemory(solverMemory, this.starts.length - 1, this.vertexCount);
    const own = vertexStateOf(this.model, { positions, velocities, memory });
    this.space.upload({ positions: own.positions, velocities: own.velocities, doublings: own.doublings });
    // The offsets are those of the step that begins here.
    if (this.model.shells) this.space.upload({ startPositions: own.positions });
    this.loaded = bytes.map((part) => part.slice());
    this.contactCount = undefined;
  }

  /** A READING for each contact. They hold until another frame is loaded. */
  readings(): Float64Array {
    this.contactCount ??= this.readContacts();
    return this.space.view('readings', Float64Array).subarray(0, READING.size * this.contactCount);
  }

  /** A SPECTRUM for each of `gaps`, which are values of f. */
  spectra(kappa: number, s: number, gaps: readonly number[]): Float64Array[] {
    const spectra = new Float64Array(SPECTRUM.size * gaps.length);
    for (const [index, f] of gaps.entries()) spectra.set([kappa, s, f], SPECTRUM.size * index);
    this.space.upload({ spectra });
    this.space.call('fillSpectra', gaps.length);
    const filled = this.space.view('spectra', Float64Array);
    return gaps.map((_, index) => filled.slice(SPECTRUM.size * index, SPECTRUM.size * (index + 1)));
  }

  elementValues(name: 'strain' | 'elasticEigenvalue'): Float32Array {
    const { space } = this;
    const { tets, membranes } = this.model.elements;
    const wantsEigenvalue = Number(name === 'elasticEigenvalue');
    space.reserve({ elementValues: BYTES.word * (tets.count + membranes.count) });
    space.run('readTets', tets.count, GRAIN.medium, wantsEigenvalue);
    space.run('readMembranes', membranes.count, GRAIN.light, wantsEigenvalue);
    return space.view('elementValues', Float32Array).slice(0, tets.count + membranes.count);
  }

  dispose(): Promise<void> {
    return this.pool.dispose();
  }

  /** A frame has the values of the step that ended on it. */
  private followKeys(step: number): void {
    const { traits, elements } = materialChanges(this.input, this.model, this.step, step);
    this.step = step;
    if (!traits || !elements) return;
    this.space.upload({ traits, tets: elements.tets.records, membranes: elements.membranes.records });
    this.contactCount = undefined;
  }

  private readContacts(): number {
    if (this.model.settings.barrier === 'ipc')
      throw new InputError(
        'Overlays of contact show the GIPC barrier, and these frames used standard IPC. ' +
          'Turn them off, or set solver.barrier to "gipc" and simulate again',
      );
    this.collision.expireTree();
    this.collision.search(this.model.settings.contactDistance);
    const { count } = this.contact.find();
    this.space.reserve({ readings: REAL_BYTES * READING.size * count });
    this.space.run('readContacts', count, GRAIN.medium);
    return count;
  }
}

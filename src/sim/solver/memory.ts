import type { LastStep } from './bdf2.ts';
import { FIRST_GUESS, type PreconditionerRecord } from './preconditioner-choice.ts';

/** What the solver carries from frame to frame besides positions and velocities. */
export interface SolverMemory {
  /** For each body, the first body of its island. */
  islandOf: number[];
  /** For each body, what its island knows about preconditioners. */
  preconditioners: PreconditionerRecord[];
  /** For each vertex, how often its barrier stiffness has been doubled. */
  doublings: Uint8Array;
  /** Only under BDF2. For each body it has the length of its island's last step, or 0. */
  lastStep?: LastStep & { lengths: Float64Array };
}

const BODY_BYTES = 9;

export function freshMemory(bodyCount: number, vertexCount: number, isBdf2 = false): SolverMemory {
  return {
    islandOf: Array.from({ length: bodyCount }, (_, body) => body),
    preconditioners: Array.from({ length: bodyCount }, () => FIRST_GUESS),
    doublings: new Uint8Array(vertexCount),
    ...(isBdf2 && { lastStep: lastStepOf(new Float64Array(bodyCount + 6 * vertexCount), bodyCount) }),
  };
}

function lastStepOf(numbers: Float64Array, bodyCount: number): SolverMemory['lastStep'] {
  const middle = (bodyCount + numbers.length) / 2;
  return {
    lengths: numbers.slice(0, bodyCount),
    meanVelocities: numbers.slice(bodyCount, middle),
    meanAccelerations: numbers.slice(middle),
  };
}

/**
 * For each body a u32, an f32 (both little-endian) and a byte that is 1 for MAS, then a byte for each vertex.
 * Under BDF2 the three arrays of the last step follow, as f64. Caches store this.
 */
export function encodeMemory({ islandOf, preconditioners, doublings, lastStep }: SolverMemory): Uint8Array {
  const reals = lastStep ? [lastStep.lengths, lastStep.meanVelocities, lastStep.meanAccelerations] : [];
  const tail = Buffer.concat([doublings, ...reals.map(({ buffer }) => new Uint8Array(buffer))]);
  const bytes = new Uint8Array(BODY_BYTES * islandOf.length + tail.length);
  const view = new DataView(bytes.buffer);
  islandOf.forEach((island, body) => {
    view.setUint32(BODY_BYTES * body, island, true);
    view.setFloat32(BODY_BYTES * body + 4, preconditioners[body].masGain, true);
    view.setUint8(BODY_BYTES * body + 8, Number(preconditioners[body].current === 'mas'));
  });
  bytes.set(tail, BODY_BYTES * islandOf.length);
  return bytes;
}

export function decodeMemory(bytes: Uint8Array, bodyCount: number, vertexCount: number): SolverMemory {
  const end = BODY_BYTES * bodyCount + vertexCount;
  if (bytes.length !== end && bytes.length !== end + 8 * (bodyCount + 6 * vertexCount))
    throw new Error('The state to resume is of another scene.');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return {
    islandOf: Array.from({ length: bodyCount }, (_, body) => view.getUint32(BODY_BYTES * body, true)),
    preconditioners: Array.from({ length: bodyCount }, (_, body) => ({
      masGain: view.getFloat32(BODY_BYTES * body + 4, true),
      current: bytes[BODY_BYTES * body + 8] ? 'mas' : 'jacobi',
    })),
    doublings: Uint8Array.from(bytes.subarray(BODY_BYTES * bodyCount, end)),
    ...(bytes.length > end && {
      lastStep: lastStepOf(new Float64Array(new Uint8Array(bytes.subarray(end)).buffer), bodyCount),
    }),
  };
}

import { createHash, type Hash } from 'node:crypto';
import type { SimulationInput } from '../sim/model/input.ts';
import { FIRST_REVISION } from './revision.ts';

/** A digest of all in a scene that decides the frames. Names, colours, the end frame and the back end are not part of it. */
export function cacheKey(input: SimulationInput, { start, substeps }: { start: number; substeps: number }): string {
  const hash = createHash('sha256');
  const bodies = input.bodies.map((body) => ({ ...body, name: undefined }));
  feed(hash, { revision: FIRST_REVISION, start, substeps, input: { ...input, bodies } });
  return hash.digest('hex');
}

/** Fields go in sorted order and absent ones are skipped, so a new optional field leaves old keys as they were. */
function feed(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    hash.update(`<${value.byteLength}>`).update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (typeof value === 'object' && value !== null) {
    hash.update('{');
    for (const [name, entry] of Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (entry !== undefined) feed(hash.update(`${name}:`), entry);
    }
    hash.update('}');
  } else {
    hash.update(`${JSON.stringify(value)},`);
  }
}

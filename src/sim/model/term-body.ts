// What the builders of terms take and give. It is apart from their table, which imports them.
import type { BodyVertices } from './elements.ts';
import type { Cloth, Pin, Solid } from './input.ts';

/** A cloth or solid of the model, as it is in one step. */
export interface TermBody extends BodyVertices {
  body: Cloth | Solid;
  /** Its place among the input's bodies. */
  index: number;
  holding: Pin[];
}

/** Numbers and arrays of the kernels, by name. */
export type TermSettings = Record<string, number | ArrayBufferView>;

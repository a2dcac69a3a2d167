/** How V8 words a failed allocation of an array or of WebAssembly memory. */
const NO_MEMORY = /allocation failed|could not allocate|WebAssembly\.Memory\.grow|out of memory/i;

export const OUT_OF_MEMORY = 'There is not enough memory. Close other programs, or use coarser meshes';

/** What to tell the user about anything that was thrown. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error instanceof RangeError && NO_MEMORY.test(error.message)
    ? `${OUT_OF_MEMORY} (${error.message})`
    : error.message;
}

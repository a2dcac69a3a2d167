// Temporary vectors and matrices live on a small stack of each thread's own, so formulas read as formulas
// and nothing is allocated. A kernel clears the stack before each element.

/** The bottom of this thread's stack. */
export let scratch: usize = 0;
let top: usize = 0;

export function clearScratch(): void {
  top = scratch;
}

export function scratchMark(): usize {
  return top;
}

export function releaseScratch(mark: usize): void {
  top = mark;
}

export function temporaryBytes<T>(bytes: usize): T {
  const address = top;
  top += (bytes + 15) & ~15;
  return changetype<T>(address);
}

export function temporary<T>(): T {
  return temporaryBytes<T>(offsetof<T>());
}

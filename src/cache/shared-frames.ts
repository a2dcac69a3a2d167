// How far two versions of a scene that differ only in their keys give the same frames, to the bit.

/** From this time on, something that has keys follows another rule. Equal rules give equal bits. */
export interface Change {
  seconds: number;
  rule: string;
}

/** A scene, parted into what its keys decide and the rest. It is small, plain data. */
export interface KeyChanges {
  /** The cache key of the scene without its keys. */
  rest: string;
  start: number;
  substeps: number;
  timeStep: number;
  /** At rising times. */
  changes: Change[];
}

/** The last frame that is the same in both, which may be Infinity. Undefined if no simulated frame is. */
export function lastSharedFrame(a: KeyChanges, b: KeyChanges | null): number | undefined {
  if (a.rest !== b?.rest) return undefined;
  const { start, substeps, timeStep } = a;
  const differing = a.changes.findIndex(
    ({ seconds, rule }, index) => seconds !== b.changes[index]?.seconds || rule !== b.changes[index].rule,
  );
  const same = differing < 0 ? a.changes.length : differing;
  // Keys never jump, so at this very time the two still agree.
  const parting = Math.min(...[a, b].map(({ changes }) => changes[same]?.seconds ?? Infinity));
  const nearest = Math.round(parting / (substeps * timeStep));
  // A frame's time is worked out as the solver does it, since one rounding past the key gives other bits.
  const frames = nearest * substeps * timeStep <= parting ? nearest : nearest - 1;
  return frames > 0 ? start + frames : undefined;
}

import { openTakes, type Take } from '../cache/take.ts';
import { meshPositions, type Shot } from '../jobs/shot/shot.ts';
import { simulate } from '../jobs/simulate.ts';
import { InputError } from '../scene/input-error.ts';
import type { Frame, SimulateOptions } from './index.ts';

/** The run goes on by itself and the frames are read back from the cache, so a slow reader costs no time or memory. */
export async function* framesOf(shot: Shot, options: SimulateOptions): AsyncGenerator<Frame> {
  const { backend, threads, fresh, signal, onMessage } = options;
  refuseBadDevice(options);
  signal?.throwIfAborted();

  const { start, end } = shot.scene.time;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let cached = start - 1;
  let ended = false;
  let wake = (): void => {};
  const reach = (frame: number): void => {
    cached = frame;
    wake();
  };

  signal?.addEventListener('abort', abort);
  const onProgress = ({ frame }: { frame: number }): void => reach(frame);
  const run = simulate(shot, { backend, threads, fresh, onMessage, onProgress, signal: stop.signal });
  const settled = run
    .then(({ lastFrame }) => reach(lastFrame))
    // A failure is thrown below, after the frames that came before it.
    .catch(() => {})
    .finally(() => {
      ended = true;
      wake();
    });

  try {
    let take: Take | undefined;
    for (let frame = start; frame <= end; frame++) {
      while (cached < frame && !ended) await new Promise<void>((resolve) => (wake = resolve));
      signal?.throwIfAborted();
      if (cached < frame) break;
      take ??= (await openTakes(shot.cacheFolder)).find(({ first }) => first.key === shot.cacheKey);
      // Once the run has ended, another may take the folder.
      if ((await take?.info(frame))?.key !== shot.cacheKey || !take)
        throw new Error(`${shot.label}: another run has replaced the cache in ${shot.cacheFolder}`);
      const positions = await take.positions(frame);
      yield { frame, positions: shot.objects.map((object) => meshPositions(object, positions)) };
    }
    await run;
  } finally {
    signal?.removeEventListener('abort', abort);
    abort();
    await settled;
  }
}

/** JavaScript callers have no compiler to tell them. */
function refuseBadDevice({ backend = 'auto', threads = 1 }: SimulateOptions): void {
  if (!['auto', 'gpu', 'cpu'].includes(backend))
    throw new InputError(`backend must be "auto", "gpu" or "cpu", not "${backend}"`);
  if (!Number.isInteger(threads) || threads < 1)
    throw new InputError(`threads must be a whole number from 1, not ${threads}`);
}

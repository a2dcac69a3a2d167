import { setTimeout as sleep } from 'node:timers/promises';
import type { Hand, LiveOrder, RecordedDrag } from '../../scene/dragging.ts';
import { openDevice } from '../../sim/devices.ts';
import { LiveSimulator } from '../../sim/live/live-simulator.ts';
import type { AdvanceReport, BackendChoice, DeviceInfo, SimulationState } from '../../sim/types.ts';
import { cacheStatus } from '../cached-frames.ts';
import type { Shot } from '../shot/shot.ts';
import { refuseErrors } from '../simulate.ts';
import { Recording } from './recording.ts';

/** A frame is one step, unless that would make fewer steps than this in a second. */
const FEWEST_STEPS = 20;
/** How often a session that waits to record looks for a hand. */
const WAIT_MS = 10;

export interface SessionOptions extends LiveOrder {
  backend?: BackendChoice;
  threads?: number;
  /** The session rejects with its reason. */
  signal: AbortSignal;
  /** Asked before each step. */
  hand(): Hand | null;
  /** Called at the start, and with a report after each step. The next one waits for what it returns. */
  onUpdate(frame: number, positions: Float64Array, device: DeviceInfo, report?: AdvanceReport): unknown;
  onMessage?(message: string): void;
}

/**
 * Runs the shot on from a frame, no faster than real time and past its end, until it is stopped or has recorded a drag.
 * It reads one frame of the cache, and writes nothing.
 */
export async function runSession(shot: Shot, options: SessionOptions): Promise<RecordedDrag> {
  const { backend = 'auto', threads, signal, hand, onUpdate } = options;
  refuseErrors(shot, undefined);
  const { start, fps } = shot.scene.time;
  const stepsPerFrame = Math.ceil(FEWEST_STEPS / fps);
  const timeStep = 1 / (fps * stepsPerFrame);
  const cached = await cachedState(shot, options);
  const resume = cached && { ...cached, step: (options.frame - start) * stepsPerFrame };

  const device = await openDevice(backend, threads);
  let simulator: LiveSimulator | undefined;
  try {
    if (device.info.note) options.onMessage?.(device.info.note);
    simulator = new LiveSimulator(device, shot.input, timeStep, resume);
    let frame = resume ? options.frame : start;
    await onUpdate(frame, simulator.state.positions, device.info);

    // A pin pulls its vertex to its path from wherever it is. So a recording begins at this very frame, which a run of
    // the scene reaches too, and not after live steps, which it would not repeat.
    let held = options.record ? await firstHand(options) : null;
    const recording = held && new Recording(shot, held.vertex, frame, simulator.state.positions);
    const pace = realTime(timeStep, signal);
    for (;;) {
      for (let step = 1; step <= stepsPerFrame; step++) {
        const report = await simulator.step(held, signal);
        await pace();
        await onUpdate(frame + step / stepsPerFrame, simulator.state.positions, device.info, report);
        held = hand();
      }
      frame++;
      recording?.add(simulator.state.positions);
      if (recording && held?.vertex !== recording.vertex) return recording.finish();
    }
  } finally {
    await simulator?.dispose();
    await device.dispose();
  }
}

async function cachedState(shot: Shot, { frame, onMessage }: SessionOptions): Promise<SimulationState | undefined> {
  if (frame <= shot.scene.time.start) return undefined;
  const status = await cacheStatus(shot);
  const isCurrent = status.state === 'unfinished' || status.state === 'complete';
  if (isCurrent && frame <= status.lastFrame) return status.take.state(frame);
  onMessage?.(`Frame ${frame} is not simulated for the scene as it is now, so live mode begins at the start.`);
}

async function firstHand({ hand, signal }: SessionOptions): Promise<Hand> {
  for (;;) {
    const held = hand();
    if (held) return held;
    await sleep(WAIT_MS, undefined, { signal });
  }
}

/** Gives a function that waits until the next step is due. Time that a slow step has lost is not made up. */
function realTime(timeStep: number, signal: AbortSignal): () => Promise<void> {
  let due = performance.now();
  return async () => {
    const now = performance.now();
    due = Math.max(due + 1000 * timeStep, now);
    if (due > now) await sleep(due - now, undefined, { signal });
  };
}

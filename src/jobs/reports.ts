import type { Take } from '../cache/take.ts';
import { fileNumber } from '../scene/file-numbers.ts';
import { NO_WORK } from '../sim/no-work.ts';
import type { AdvanceReport } from '../sim/types.ts';
import { counted, formatLength } from './wording.ts';

/** The counts of two stretches of a run taken together. */
export function addReports(a: AdvanceReport, b: AdvanceReport): AdvanceReport {
  return {
    steps: a.steps + b.steps,
    newtonIterations: a.newtonIterations + b.newtonIterations,
    linearIterations: a.linearIterations + b.linearIterations,
    unconvergedSteps: a.unconvergedSteps + b.unconvergedSteps,
    maxContacts: Math.max(a.maxContacts, b.maxContacts),
    minDistance: smaller(a.minDistance, b.minDistance),
    seconds: addCounts(a.seconds, b.seconds),
    gpu: a.gpu && b.gpu ? addCounts(a.gpu, b.gpu) : (a.gpu ?? b.gpu),
  };
}

const smaller = (a: number | null, b: number | null): number | null =>
  a === null || b === null ? (a ?? b) : Math.min(a, b);

function addCounts<Counts extends Record<keyof Counts, number>>(a: Counts, b: Counts): Counts {
  const names = Object.keys(a) as (keyof Counts)[];
  return Object.fromEntries(names.map((name) => [name, a[name] + b[name]])) as Counts;
}

/** What went less than well in a take, whichever run simulated those frames. */
export interface Trouble {
  unconvergedFrames: number[];
  /** The vertex of a pin or collider that was pushed farthest from its path, if one was. */
  pinYield?: { object: string; vertex: number; distance: number; frame: number; limitedBy?: string };
}

/** Not a Shot by name, because the app's main process adds reports and must not reach the simulator. */
type Numbered = { objects: readonly { name: string; fromFile?: Uint32Array }[] };

export async function troubleIn({ objects }: Numbered, take: Take, lastFrame: number): Promise<Trouble> {
  const trouble: Trouble = { unconvergedFrames: [] };
  for (let frame = take.first.frame; frame <= lastFrame; frame++) {
    const { unconvergedSteps, pinYield } = (await take.info(frame)).report ?? NO_WORK;
    if (unconvergedSteps > 0) trouble.unconvergedFrames.push(frame);
    if (pinYield && pinYield.distance > (trouble.pinYield?.distance ?? 0)) {
      const vertex = fileNumber(objects.find(({ name }) => name === pinYield.body)?.fromFile, pinYield.vertex);
      const { body, ...how } = pinYield;
      trouble.pinYield = { object: body, ...how, vertex, frame };
    }
  }
  return trouble;
}

const LISTED_FRAMES = 10;

export function warningsOf({ unconvergedFrames, pinYield }: Trouble): string[] {
  const lines: string[] = [];
  if (unconvergedFrames.length > 0) {
    const listed = unconvergedFrames.slice(0, LISTED_FRAMES).join(', ');
    const more = unconvergedFrames.length > LISTED_FRAMES ? ', …' : '';
    lines.push(
      `a step did not converge in ${counted(unconvergedFrames.length, 'frame')} (${listed}${more}). ` +
        'Nothing crosses there, but the motion is less exact. Raise time.substeps',
    );
  }
  if (pinYield) {
    const { object, vertex, distance, frame, limitedBy } = pinYield;
    const cause = limitedBy === undefined ? '' : ` by the strainLimit of "${limitedBy}"`;
    lines.push(
      `object "${object}": its animation was blocked${cause} and had to yield, most of all vertex ${vertex}, by ${formatLength(distance)} at frame ${frame}`,
    );
  }
  return lines;
}

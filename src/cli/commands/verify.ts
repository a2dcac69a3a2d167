import { verifyShot } from '../../jobs/verify.ts';
import { isPastLimit, type StrainRecord } from '../../jobs/verify-strain.ts';
import { counted, formatLength, formatPercent } from '../../jobs/wording.ts';
import { EXIT, type Options, type Outcome, type Terminal } from '../context.ts';
import { loadShowing } from '../load-showing.ts';
import { frameJobOptions, runLongJob } from '../long-job.ts';

export async function verifyCommand(scene: string, options: Options, terminal: Terminal): Promise<Outcome> {
  const shot = await loadShowing(scene, options, terminal);
  const result = await runLongJob(terminal, (job) => verifyShot(shot, frameJobOptions(job, 'verifying')));
  const { frames, crossings, invertedTets, minDistance, strains } = result;
  const gap = minDistance === null ? '' : `, smallest gap ${formatLength(minDistance)}`;
  return {
    status: crossings > 0 || strains.some(isPastLimit) ? EXIT.failed : EXIT.done,
    json: result,
    lines: [
      `${counted(frames, 'frame')}: ${counted(crossings, 'crossing')}, ${counted(invertedTets, 'inverted tet')}${gap}.`,
      ...strains.map(strainLine),
    ],
  };
}

const strainLine = (record: StrainRecord): string =>
  `"${record.object}" stretches by ${formatPercent(record.maxStrain)} at most, at frame ${record.frame}: ` +
  `${isPastLimit(record) ? 'past' : 'within'} its strainLimit of ${formatPercent(record.limit)}.`;

import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { runFiles, valueText } from './plan.ts';
import { readStored, storedText } from './stored.ts';
import { FAILURES, type WedgeSummary } from './types.ts';

const FORMAT = { format: 'pliant-wedge', version: 1 };

const statisticsSchema = z.object({
  frames: z.number(),
  steps: z.number(),
  newtonIterations: z.number(),
  unconvergedSteps: z.number(),
  maxContacts: z.number(),
  minDistance: z.number().nullable(),
  seconds: z.number(),
});

const summarySchema = z.object({
  scene: z.string(),
  variations: z.array(z.object({ path: z.string(), values: z.array(z.unknown()) })),
  runs: z.array(
    z.object({
      // It becomes part of a path.
      name: z.string().regex(/^[\w+][\w.+-]*$/),
      values: z.record(z.string(), z.unknown()),
      label: z.string(),
      status: z.enum(['waiting', 'running', 'done', 'failed']),
      failure: z.enum(FAILURES).optional(),
      error: z.string().optional(),
      statistics: statisticsSchema.optional(),
      job: z.string().optional(),
      log: z.string().optional(),
    }),
  ),
});

export const summaryFiles = (folder: string): { json: string; csv: string } => ({
  json: join(folder, 'summary.json'),
  csv: join(folder, 'summary.csv'),
});

/** Undefined if the folder has none. The runs' files are those in this folder, wherever it was when they were made. */
export async function readSummary(folder: string): Promise<WedgeSummary | undefined> {
  const stored = await readStored(summaryFiles(folder).json, FORMAT, summarySchema);
  return stored && { ...stored, folder, runs: stored.runs.map((run) => ({ ...run, ...runFiles(folder, run.name) })) };
}

export async function writeSummary(summary: WedgeSummary): Promise<void> {
  const { json, csv } = summaryFiles(summary.folder);
  const [jsonText, csvText] = [storedText(FORMAT, summary), asCsv(summary)];
  await writeFileAtomic(json, jsonText);
  await writeFileAtomic(csv, csvText);
}

function asCsv({ variations, runs }: WedgeSummary): string {
  const paths = variations.map(({ path }) => path);
  const measures = statisticsSchema.keyof().options;
  const rows = runs.map(({ name, values, status, failure, statistics, error, scene, cache, job, log }) => [
    name,
    ...paths.map((path) => (typeof values[path] === 'number' ? values[path] : valueText(values[path]))),
    status,
    failure,
    ...measures.map((measure) => statistics?.[measure]),
    ...[error, scene, cache, job, log],
  ]);
  const header = ['name', ...paths, 'status', 'failure', ...measures, 'error', 'scene', 'cache', 'job', 'log'];
  // Excel needs the mark to read UTF-8. Where it splits at semicolons or tabs instead, quotes keep a cell whole.
  return stringify([header, ...rows], {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
    escape_formulas: true,
  });
}

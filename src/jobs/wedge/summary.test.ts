import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { inWedgeFolder } from './ledger.ts';
import { runFiles } from './plan.ts';
import { readSummary, writeSummary } from './summary.ts';
import type { WedgeSummary } from './types.ts';

function summaryOf(folder: string, path: string, values: unknown[]): WedgeSummary {
  const runs = values.map((value, index) => ({
    name: `r${index}`,
    values: { [path]: value },
    label: '',
    status: 'done' as const,
    ...runFiles(folder, `r${index}`),
  }));
  return { scene: 'shot.pliant.json', folder, variations: [{ path, values }], runs };
}

it('keeps names and values as text in the CSV, and numbers as numbers', async () => {
  const folder = temporaryFolder();
  await writeSummary(summaryOf(folder, '=A1.name', [-1.5, '=1+1', '@x', '-x', 'a,"b"\nc', 'a;=1', [-1, 2], '布']));
  const [header, ...rows] = readFileSync(join(folder, 'summary.csv'), 'utf8').split('\r\n');
  expect(header).toMatch(/^\ufeffname,'=A1.name,status,/);
  expect(rows.slice(0, -1).map((row) => row.slice(3, row.indexOf(',done,')))).toEqual([
    ...['-1.5', "'=1+1", "'@x", "'-x"],
    ...['"a,""b""\nc"', '"a;=1"', '"[-1,2]"', '布'],
  ]);
});

it('finds the runs in a wedge that was moved', async () => {
  const [before, after] = [temporaryFolder(), join(temporaryFolder(), 'moved')];
  await writeSummary(summaryOf(before, 'time.end', [2]));
  renameSync(before, after);
  expect(await readSummary(after)).toEqual(summaryOf(after, 'time.end', [2]));
});

it.each([
  ['summary.json', '{"format":"pliant-wedge","version":2}', 'newer than this Pliant reads'],
  ['summary.json', '{"version":1}', "not a wedge's"],
  ['summary.csv', 'mine', "not a wedge's"],
  ['summary.json', '{"format":"pliant-wedge","version":1}', 'damaged'],
])('leaves alone a folder whose %s is %s', async (name, text, message) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), text);
  await expect(inWedgeFolder(folder, async () => {})).rejects.toThrow(message);
});

it('lets one wedge at a time use a folder', async () => {
  const folder = temporaryFolder();
  await expect(inWedgeFolder(folder, () => inWedgeFolder(folder, async () => {}))).rejects.toThrow(
    `another wedge is using this folder (process ${process.pid} on`,
  );
});

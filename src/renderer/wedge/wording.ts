import type { WedgeRunView } from '../../jobs/studio/wedge/view.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { formatNumber } from '../controls/number-text.ts';
import { fieldAt } from './setup/fields.ts';

export function valueText(value: unknown, unit = ''): string {
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (typeof value === 'string') return value;
  return `${typeof value === 'number' ? formatNumber(value) : JSON.stringify(value)} ${unit}`.trim();
}

export interface Heading {
  path: string;
  label: string;
  unit?: string;
}

/** What the inspector calls each path. The object is named only where the fields are not all of one. */
export function headingsOf(document: SceneDocument, paths: string[]): Heading[] {
  const fields = paths.map((path) => fieldAt(document, path));
  const isMixed = new Set(fields.flatMap((one) => one?.object ?? [])).size > 1;
  return fields.map((one, index) => {
    const path = paths[index];
    if (!one) return { path, label: path };
    const owner = one.object !== null && (isMixed || one.field.key === 'enabled') ? `${one.object} ` : '';
    return { path, label: owner + one.label, unit: one.field.unit };
  });
}

export function statusText({ status, take, outdated }: WedgeRunView): string {
  if (status === 'waiting') return 'Waiting';
  if (status === 'done') return 'Done';
  if (status === 'running') return take ? `Frame ${take.lastFrame} of ${take.endFrame}` : 'Starting…';
  const word = status === 'failed' ? 'Failed' : 'Stopped';
  return take && !outdated ? `${word} after frame ${take.lastFrame}` : word;
}

/** As in "4 done, 1 failed, 1 waiting". */
export const tallyText = (runs: WedgeRunView[]): string =>
  (['done', 'failed', 'running', 'stopped', 'waiting'] as const)
    .map((status) => ({ status, count: runs.filter((run) => run.status === status).length }))
    .flatMap(({ status, count }) => (count > 0 ? `${count} ${status}` : []))
    .join(', ');

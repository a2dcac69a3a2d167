import type { ExportFormat } from './protocol.ts';

/** Adds what a name lacks of its format's ending, since the ending is what picks the format. */
export function exportFileName(name: string, format: ExportFormat): string {
  if (format === 'alembic') return /\.abc$/i.test(name) ? name : `${name}.abc`;
  const stem = name.replace(/\.obj$/i, '');
  return /#[^/\\]*$/.test(stem) ? `${stem}.obj` : `${stem}.####.obj`;
}

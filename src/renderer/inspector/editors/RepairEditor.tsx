import type { ReactNode } from 'react';
import { counted } from '../../../scene/counted.ts';
import { valueAt } from '../../../scene/document.ts';
import type { EditorProps } from '../Row.tsx';
import { StoredSection } from './StoredSection.tsx';

export function RepairEditor({ slot }: EditorProps): ReactNode {
  const moved = slot.targets
    .map(({ own }) => valueAt(own, ['vertices']))
    .reduce<number>((sum, vertices) => sum + (Array.isArray(vertices) ? vertices.length : 0), 0);
  return <StoredSection slot={slot}>{counted(moved, 'vertex', 'vertices')} moved to be rid of crossings</StoredSection>;
}

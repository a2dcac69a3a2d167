import { type ReactElement, type ReactNode, useReducer } from 'react';
import type { BodyView } from '../../../jobs/studio/state.ts';
import { counted } from '../../../scene/counted.ts';
import { useStudio } from '../../state/studio.ts';
import { Note } from '../Faults.tsx';
import { acceptPins, hasStalePins } from '../numbering.ts';
import type { EditorProps } from '../Row.tsx';

function countsOf(bodies: BodyView[]): string {
  const total = (count: (body: BodyView) => number): number => bodies.reduce((sum, body) => sum + count(body), 0);
  const counts: Parameters<typeof counted>[] = [
    [total(({ vertexCount }) => vertexCount), 'vertex', 'vertices'],
    [total(({ triangles }) => triangles.length / 3), 'triangle'],
    [total(({ tets }) => tets.length / 4), 'tet'],
    [total(({ segments }) => segments.length / 2), 'segment'],
    [total(({ points }) => points.length), 'point'],
  ];
  return counts.flatMap((count) => (count[0] > 0 ? counted(...count) : [])).join(' · ');
}

/** Of all the inspected objects together, as the studio has built them. */
export function MeshCounts({ slot }: EditorProps): ReactNode {
  const names = new Set(slot.targets.map(({ entry }) => entry?.object.name));
  const counts = useStudio(({ scene }) =>
    countsOf((scene?.objects ?? []).flatMap((view) => (view.type !== 'ground' && names.has(view.name) ? view : []))),
  );
  return <p className="inspector-counts">{counts}</p>;
}

export function StalePinsWarning({ slot }: EditorProps): ReactElement | null {
  const [, update] = useReducer((count: number) => count + 1, 0);
  const stale = slot.targets.flatMap(({ entry }) => (entry && hasStalePins(entry.object) ? [entry.object] : []));
  if (stale.length === 0) return null;
  const dismiss = (): void => {
    stale.forEach(acceptPins);
    update();
  };
  return (
    <Note tone="warning">
      <span className="prose spacer">
        The pins or seams of {stale.map(({ name }) => `"${name}"`).join(', ')} list vertices by number, and those
        numbers now mean other vertices. Pick them again, or undo.
      </span>
      <button type="button" className="button" onClick={dismiss}>
        Dismiss
      </button>
    </Note>
  );
}

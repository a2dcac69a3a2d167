import './inspector.css';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { formatPath } from '../../scene/document.ts';
import { type SceneDocument, type TreeEntry, treeEntries } from '../../scene/editing/tree.ts';
import { useDocument } from '../state/document.ts';
import { GroupFaults } from './Faults.tsx';
import { editorsOf } from './FieldEditor.tsx';
import { forgetHelp, useHelp } from './help.ts';
import { QualitySwitch } from './QualitySwitch.tsx';
import { Segments } from './Segments.tsx';
import { childSlots, objectsSlot, sceneSlot } from './slots.ts';

const SUBJECTS = ['scene', 'selection'] as const;

/** The fields of the selected objects, or of the scene. All are made from the schema. */
export function Inspector(): ReactNode {
  const document = useDocument((state) => state.document);
  const selection = useDocument((state) => state.selection);
  // The scene is shown in spite of this selection. Selecting again, even the same, shows the objects.
  const [setAside, setSetAside] = useState<readonly string[] | null>(null);
  if (!document) return null;

  const byName = new Map(treeEntries(document).map((entry) => [entry.object.name, entry]));
  const entries = selection.toReversed().flatMap((name) => byName.get(name) ?? []);
  const showsScene = entries.length === 0 || selection === setAside;
  const selectionLabel = entries.length > 1 ? `${entries.length} objects` : 'Object';
  return (
    <div className="inspector">
      <div className="inspector-bar">
        <Segments
          label="Inspect"
          options={SUBJECTS}
          labelOf={(subject) => (subject === 'scene' ? 'Scene' : selectionLabel)}
          disabled={entries.length === 0 ? 'selection' : undefined}
          chosen={showsScene ? 'scene' : 'selection'}
          onChoose={(subject) => setSetAside(subject === 'scene' ? selection : null)}
        />
      </div>
      <div className="inspector-fields" key={String(showsScene)}>
        {showsScene ? (
          <SceneFields document={document} />
        ) : (
          <ObjectFields key={entries.map(({ path }) => formatPath(path)).join()} entries={entries} />
        )}
      </div>
      <HelpStrip />
    </div>
  );
}

function SceneFields({ document }: { document: SceneDocument }): ReactElement {
  const slot = sceneSlot(document);
  const seams = childSlots(slot).filter(({ field }) => field.key === 'seams');
  const fields = childSlots(slot).filter(({ field }) => field.key !== 'seams');
  useEffect(() => forgetHelp, []);
  return (
    <>
      <GroupFaults slot={slot} />
      {editorsOf(fields.filter(({ field }) => !field.advanced))}
      <QualitySwitch document={document} />
      {editorsOf(fields.filter(({ field }) => field.advanced))}
      {editorsOf(seams)}
    </>
  );
}

function ObjectFields({ entries }: { entries: TreeEntry[] }): ReactElement {
  const slot = objectsSlot(entries);
  const fields = childSlots(slot);
  useEffect(() => forgetHelp, []);
  return (
    <>
      <GroupFaults slot={slot} />
      {editorsOf(fields.filter(({ field }) => field.key === 'name'))}
      {editorsOf(fields.filter(({ field }) => field.key !== 'name'))}
    </>
  );
}

function HelpStrip(): ReactElement {
  const shown = useHelp(({ hovered, focused }) => hovered ?? focused);
  return (
    <p className="inspector-help" data-testid="inspector-help">
      {shown ? (
        <>
          <b>{shown.label}</b> {shown.help}
        </>
      ) : (
        'Drag a number to change it, finely with Shift. Click it to type a value or a sum.'
      )}
    </p>
  );
}

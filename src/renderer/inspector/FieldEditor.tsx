import { Plus, RotateCcw, X } from 'lucide-react';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import { toWorldOf } from '../../scene/editing/placement.ts';
import { tidyVector } from '../../scene/editing/pose.ts';
import type { Field, Form } from '../../scene/schema/form.ts';
import type { Widget } from '../../scene/schema/hints.ts';
import { MapsEditor } from '../paint/MapsEditor.tsx';
import { PinSelectionField } from '../pins/PinSelectionField.tsx';
import { SeamsEditor } from '../sewing/SeamsEditor.tsx';
import { useStudio } from '../state/studio.ts';
import { chooseTool } from '../state/view.ts';
import { AttachEditor } from './editors/AttachEditor.tsx';
import { ChoiceEditor, PresetEditor } from './editors/ChoiceEditor.tsx';
import { ColorEditor } from './editors/ColorEditor.tsx';
import { ConstantEditor } from './editors/ConstantEditor.tsx';
import { MeshCounts, StalePinsWarning } from './editors/GeometryNotes.tsx';
import { MeshFileEditor, MeshNameEditor } from './editors/MeshFileEditor.tsx';
import { MotionEditor } from './editors/MotionEditor.tsx';
import { NumbersEditor } from './editors/NumbersEditor.tsx';
import { PlaybackEditor } from './editors/PlaybackEditor.tsx';
import { pinnedCentre } from './editors/pinned-centre.ts';
import { RepairEditor } from './editors/RepairEditor.tsx';
import { StartEditor } from './editors/StartEditor.tsx';
import { TetSizeEditor } from './editors/TetSizeEditor.tsx';
import { NameEditor, TextEditor } from './editors/TextEditor.tsx';
import { ToggleEditor } from './editors/ToggleEditor.tsx';
import { FaultList, faultsOf, GroupFaults } from './Faults.tsx';
import { explains } from './help.ts';
import { AbsentRow, type EditorProps, IconButton } from './Row.tsx';
import { Section } from './Section.tsx';
import { childSlot, childSlots, isSet, itemSlots, type Slot } from './slots.ts';
import { initialValue, remove, stepName, write } from './write.ts';

type Editor = ComponentType<EditorProps>;

const BY_KIND: Record<Exclude<Form['kind'], 'unknown'>, Editor> = {
  toggle: ToggleEditor,
  text: TextEditor,
  constant: ConstantEditor,
  choice: ChoiceEditor,
  numbers: NumbersEditor,
  fields: GroupEditor,
  variants: GroupEditor,
  list: ListEditor,
};

const BY_WIDGET: Record<Widget, Editor> = {
  name: (props) => (props.slot.targets.length === 1 ? <NameEditor {...props} /> : null),
  color: ColorEditor,
  preset: PresetEditor,
  geometry: GeometryEditor,
  meshFile: MeshFileEditor,
  meshName: MeshNameEditor,
  playback: PlaybackEditor,
  tetSize: TetSizeEditor,
  pins: (props) => <ListEditor {...props} onAdd={() => chooseTool('box')} />,
  pinSelection: PinSelectionEditor,
  motion: (props) => <MotionEditor {...props} editorsOf={editorsOf} />,
  attach: AttachEditor,
  maps: MapsEditor,
  seams: SeamsEditor,
  repair: RepairEditor,
  start: StartEditor,
  spin: SpinEditor,
  outliner: () => null,
  none: () => null,
};

/** Whether some target has nothing here to show, not even a default. */
const isAbsent = ({ targets }: Slot): boolean =>
  targets.some(({ own, fallback }) => own === undefined && fallback === undefined);

/** The editors of this file hold other fields, and so come back here. */
function FieldEditor({ slot }: EditorProps): ReactNode {
  const { widget, form } = slot.field;
  const Editor = widget ? BY_WIDGET[widget] : form.kind !== 'unknown' && BY_KIND[form.kind];
  if (!widget && ['numbers', 'fields', 'variants'].includes(form.kind) && isAbsent(slot))
    return <AbsentRow slot={slot} />;
  return Editor && <Editor slot={slot} />;
}

export const editorsOf = (slots: Slot[]): ReactElement[] =>
  slots.map((slot) => <FieldEditor key={slot.path.at(-1)?.toString()} slot={slot} />);

function GroupEditor({ slot, children }: EditorProps & { children?: ReactNode }): ReactElement {
  const { field, path } = slot;
  const verb = field.default === undefined ? 'Remove' : 'Reset';
  const canGo = isSet(slot) && (!field.required || typeof path.at(-1) === 'number');
  const actions = canGo && (
    <IconButton
      icon={verb === 'Reset' ? RotateCcw : X}
      label={stepName(verb, slot)}
      onClick={() => remove(slot, verb)}
    />
  );
  return (
    <Section slot={slot} actions={actions}>
      <GroupFaults slot={slot} />
      {editorsOf(childSlots(slot))}
      {children}
    </Section>
  );
}

/** The entries of different objects' lists have nothing to do with each other, so only one object's are shown. */
function ListEditor({ slot, onAdd }: EditorProps & { onAdd?: () => void }): ReactNode {
  if (slot.targets.length > 1) return null;
  const { item } = slot.field.form as { item: Field };
  const items = itemSlots(slot, item);
  const name = `Add ${item.label}`;
  const append = (): void =>
    write(slot, () => [...items.map(({ targets }) => targets[0].own), initialValue(item)], name);
  const faults = faultsOf(slot, ({ path }) => path.length === 0);
  const actions = (
    <>
      {faults.length > 0 && (
        <IconButton icon={RotateCcw} label={stepName('Reset', slot)} onClick={() => remove(slot, 'Reset')} />
      )}
      <button type="button" className="button quiet" onClick={onAdd ?? append}>
        <Plus aria-hidden />
        {name}
      </button>
    </>
  );
  return (
    <Section slot={slot} actions={actions}>
      <FaultList faults={faults} />
      {editorsOf(items)}
    </Section>
  );
}

function GeometryEditor({ slot }: EditorProps): ReactElement {
  return (
    <GroupEditor slot={slot}>
      <StalePinsWarning slot={slot} />
      <MeshCounts slot={slot} />
    </GroupEditor>
  );
}

/** The object and the number of the pin that a field is in. */
const pinOf = ({ path, targets }: Slot): { object: string; pin: number } => ({
  object: targets[0].entry?.object.name ?? '',
  pin: Number(path[1]),
});

function PinSelectionEditor({ slot }: EditorProps): ReactElement {
  const box = childSlot(slot, 'box');
  return (
    <>
      <div className="inspector-pin-selection" {...explains(slot.field)}>
        <PinSelectionField {...pinOf(slot)} />
      </div>
      <GroupFaults slot={slot} />
      <FaultList faults={faultsOf(slot, ({ path }) => path[0] === 'vertices')} />
      {box && isSet(box) && (
        <>
          <GroupFaults slot={box} />
          {editorsOf(childSlots(box))}
        </>
      )}
    </>
  );
}

function SpinEditor({ slot }: EditorProps): ReactElement {
  const aboutItself = (): object => {
    const { object, pin } = pinOf(slot);
    const { entry } = slot.targets[0];
    const isOfPin = slot.path[0] === 'pins';
    const center = isOfPin
      ? pinnedCentre(useStudio.getState().scene, object, pin)
      : entry && tidyVector(toWorldOf(entry).origin);
    return { ...(initialValue(slot.field) as object), ...(center && { center }) };
  };
  return isAbsent(slot) ? <AbsentRow slot={slot} initial={aboutItself} /> : <GroupEditor slot={slot} />;
}

import type { ReactElement, ReactNode } from 'react';
import { detachFrom } from '../../../scene/editing/attachments.ts';
import { removeSeamsOn } from '../../../scene/editing/seams.ts';
import { setValue } from '../../../scene/editing/set-value.ts';
import type { ObjectType } from '../../../scene/editing/tree.ts';
import { CLOSED_INSTEAD } from '../../../scene/primitives/primitive.ts';
import type { VariantsForm } from '../../../scene/schema/form.ts';
import { carryMaps } from '../../paint/carry.ts';
import { rewind } from '../../playback/playback.ts';
import { edit } from '../../state/document.ts';
import { withPrimitive, withType } from '../conversions.ts';
import { type EditorProps, Row } from '../Row.tsx';
import type { Slot } from '../slots.ts';
import { initialValue, stepName, write } from '../write.ts';
import { optionOf, SelectRow } from './ChoiceEditor.tsx';
import { changeMeshFile } from './MeshFileEditor.tsx';

/** A field that takes one value only. Either it says which variant its neighbours are of, or it is seen only when wrong. */
export function ConstantEditor({ slot }: EditorProps): ReactNode {
  const owner = slot.parent as Slot;
  const { form } = owner.field;
  if (form.kind === 'variants' && form.key === slot.field.key) {
    const Editor = form.key === 'type' ? TypeEditor : form.key === 'primitive' ? ShapeEditor : VariantEditor;
    return <Editor slot={slot} owner={owner} names={namesOf(form)} />;
  }
  if (slot.targets.every(({ complaints }) => complaints.length === 0)) return null;
  const value = initialValue(slot.field);
  return (
    <Row slot={slot}>
      {() => (
        <button type="button" className="button" onClick={() => write(slot, () => value)}>
          Set to {JSON.stringify(value)}
        </button>
      )}
    </Row>
  );
}

const namesOf = ({ variants }: VariantsForm): string[] => [...variants.keys()].filter((name) => name !== undefined);

interface Props extends EditorProps {
  /** The set of fields that is converted. */
  owner: Slot;
  names: string[];
}

function VariantEditor({ slot, names }: Props): ReactElement {
  return <SelectRow slot={slot} options={names.map(optionOf)} onChoose={(name) => write(slot, () => name)} />;
}

const WITHOUT_A_MESH: unknown[] = ['ground', 'group'];

function TypeEditor({ slot, owner, names }: Props): ReactElement {
  const canBecome = (type: string): boolean =>
    slot.targets.every(({ own }) =>
      names.includes(own as string)
        ? own === type || !(WITHOUT_A_MESH.includes(own) || WITHOUT_A_MESH.includes(type))
        : true,
    );
  const choose = (type: unknown): void => {
    edit(stepName('Change', slot), (draft) => {
      const entries = owner.targets.flatMap(({ entry }) => entry ?? []);
      for (const { path, object } of entries) setValue(draft, path, withType(object, type as ObjectType));
      for (const { object } of entries) carryMaps(draft, { objects: [object] }, object.name);
      const changed = entries.map(({ object }) => object.name);
      if (type !== 'collider') detachFrom(draft.objects, changed);
      if (type !== 'cloth') removeSeamsOn(draft, changed);
    });
    rewind();
  };
  return <SelectRow slot={slot} options={names.filter(canBecome).map(optionOf)} onChoose={choose} />;
}

function ShapeEditor({ slot, owner, names }: Props): ReactElement {
  const hasSolid = slot.targets.some(({ entry }) => entry?.object.type === 'solid');
  const primitives = names.filter((name) => !(hasSolid && name in CLOSED_INSTEAD)).map(optionOf);
  const choose = (primitive: string | undefined): void => {
    if (!primitive) changeMeshFile(owner);
    else write(owner, ({ own }) => withPrimitive(own, primitive), stepName('Change', slot));
  };
  const options = [...primitives, { value: undefined, label: 'Mesh file' }];
  return <SelectRow slot={slot} options={options} onChoose={choose} />;
}

import './paint.css';
import { Paintbrush, Plus, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { valueAt } from '../../scene/document.ts';
import type { ObjectDocument } from '../../scene/editing/tree.ts';
import type { Command } from '../commands/command.ts';
import { DropMenu } from '../controls/Menu.tsx';
import { FaultList, faultsOf, GroupFaults } from '../inspector/Faults.tsx';
import { explains } from '../inspector/help.ts';
import { type EditorProps, IconButton } from '../inspector/Row.tsx';
import { Section } from '../inspector/Section.tsx';
import { childSlots, isSet } from '../inspector/slots.ts';
import { numberText } from '../overlays/format.ts';
import { useDerived } from '../state/create.ts';
import { useStudio } from '../state/studio.ts';
import { addMap, leavePainting, removeMap, startPainting } from './actions.ts';
import type { MapField } from './fields.ts';
import { isPainting, paintedField, paintedObject } from './state.ts';

/** A map may have a thousand entries that are no numbers. */
const MOST_FAULTS = 3;

/** The maps of different objects have nothing to do with each other, so only one object's are shown. */
export function MapsEditor({ slot }: EditorProps): ReactNode {
  const object = slot.targets[0].entry?.object;
  const hasMesh = useStudio(({ scene }) => scene?.objects.some(({ name }) => name === object?.name));
  if (!object || slot.targets.length > 1) return null;
  const maps = childSlots(slot);
  const additions = maps
    .filter((map) => !isSet(map))
    .map(({ field }): Command => ({ label: field.label, menu: 'Tools', run: () => addMap(object, field as MapField) }));
  const actions = (
    <DropMenu commands={additions}>
      <button type="button" className="button quiet" disabled={!hasMesh || additions.length === 0}>
        <Plus aria-hidden />
        Add Map
      </button>
    </DropMenu>
  );
  return (
    <Section slot={slot} actions={actions}>
      <GroupFaults slot={slot} />
      {maps.filter(isSet).map((map) => (
        <MapRow key={map.field.key} slot={map} object={object} />
      ))}
    </Section>
  );
}

function rangeText(values: unknown): string {
  if (!Array.isArray(values) || values.length === 0) return '';
  const [least, most] = [Math.min, Math.max].map((pick) => numberText(values.reduce((a, b) => pick(a, b))));
  return least === most ? `× ${least}` : `× ${least} to ${most}`;
}

function MapRow({ slot, object }: EditorProps & { object: ObjectDocument }): ReactElement {
  const field = slot.field as MapField;
  const values = valueAt(object, ['maps', field.key]);
  const range = useMemo(() => rangeText(values), [values]);
  const isChosen = useDerived(() => {
    const painted = isPainting() ? paintedObject() : undefined;
    return painted?.name === object.name && paintedField(painted).key === field.key;
  });
  return (
    <>
      <div className="paint-map" {...explains(field)}>
        <span className="clipped">{field.label}</span>
        <span className="clipped muted">{range}</span>
        <IconButton
          icon={Paintbrush}
          label={`Paint ${field.label} Map`}
          pressed={isChosen}
          onClick={() => (isChosen ? leavePainting() : startPainting(field.key))}
        />
        <IconButton icon={X} label={`Remove ${field.label} Map`} onClick={() => removeMap(object, field)} />
      </div>
      <FaultList faults={faultsOf(slot).slice(0, MOST_FAULTS)} />
    </>
  );
}

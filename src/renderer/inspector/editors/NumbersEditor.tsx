import { Link2, Unlink2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { NumbersForm } from '../../../scene/schema/form.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { scrub } from '../../controls/scrub.ts';
import { usePlayback } from '../../playback/playback.ts';
import { type EditorProps, IconButton, Row } from '../Row.tsx';
import { KeyButton } from './KeyButton.tsx';
import { isKeyed, isOneNumber, numberOf, setLinked } from './numbers.ts';

const AXES = ['X', 'Y', 'Z'];

export function NumbersEditor({ slot }: EditorProps): ReactElement {
  const { label, unit, axes = AXES, form } = slot.field;
  const { count, linkable, keyable } = form as NumbersForm;
  // Only a field with keys is drawn again as the playhead moves.
  usePlayback(({ frame }) => isKeyed(slot) && frame);
  const isOne = isOneNumber(slot);

  // A refusal is over once the value has changed in any way, undoing included.
  const stored = JSON.stringify(slot.targets.map(({ own }) => own));
  const [refusal, setRefusal] = useState<{ reason?: string; stored: string }>();
  if (refusal && refusal.stored !== stored) setRefusal(undefined);

  const aside = (
    <>
      {!isOne && unit && <span className="inspector-unit">{unit}</span>}
      {linkable && (
        <IconButton
          icon={isOne ? Link2 : Unlink2}
          label={`Link ${label}`}
          pressed={isOne}
          onClick={() => setLinked(slot, !isOne)}
        />
      )}
    </>
  );
  return (
    <Row
      slot={slot}
      refusal={refusal?.reason}
      aside={aside}
      onLabelPress={isOne ? (event, focus) => scrub(event, numberOf(slot), focus) : undefined}
    >
      {(control) => (
        <>
          {(isOne ? [undefined] : axes.slice(0, count)).map((axis, index) => (
            <NumberField
              key={axis ?? 'one'}
              {...numberOf(slot, axis ? index : undefined)}
              id={index === 0 ? control.id : undefined}
              label={axis ? `${label} ${axis}` : label}
              prefix={axis}
              unit={unit}
              describedBy={control['aria-describedby']}
              invalid={slot.targets.some(({ complaints }) =>
                complaints.some(({ path }) => path.length === 0 || path[0] === index || path[0] === 'keys'),
              )}
              onRefusal={(reason) => setRefusal({ reason, stored })}
            />
          ))}
          {keyable && <KeyButton slot={slot} />}
        </>
      )}
    </Row>
  );
}

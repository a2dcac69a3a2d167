import '../pins/pins.css';
import './paint.css';
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { valueAt } from '../../scene/document.ts';
import { formatAmount } from '../../scene/limits.ts';
import { labelOf } from '../../scene/schema/form.ts';
import { multiplierRange, type PaintedField } from '../../scene/schema/maps.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { LeaveButton } from '../controls/LeaveButton.tsx';
import { NumberField, type NumberFieldProps } from '../controls/NumberField.tsx';
import { Segments } from '../inspector/Segments.tsx';
import { cssStops } from '../overlays/color-maps.ts';
import { numberText } from '../overlays/format.ts';
import { logValueAt, ticksOf } from '../overlays/scale.ts';
import { setRadius } from '../pins/actions.ts';
import { BRUSH_RADIUS, usePins } from '../pins/state.ts';
import { useDerived } from '../state/create.ts';
import { leavePainting } from './actions.ts';
import { PAINT_COLORS, usePaintScale } from './colors.ts';
import { PAINT_COMMANDS } from './commands.ts';
import { MAP_FIELDS, type MapField } from './fields.ts';
import { brushFor, isPainting, type PaintedObject, paintedField, paintedObject, usePaint } from './state.ts';
import { MODES } from './stroke.ts';

export function PaintHud(): ReactNode {
  const object = useDerived(() => (isPainting() ? (paintedObject() ?? 'none') : null));
  const field = useDerived(() => (object && object !== 'none' ? paintedField(object) : null));
  if (!object) return null;
  return (
    <div className="pins-hud">
      {field && object !== 'none' ? (
        <>
          <Bar object={object} field={field} />
          <Legend object={object} field={field} />
        </>
      ) : (
        <p className="pins-hint">Only cloth and solids can be painted, and the scene has none</p>
      )}
    </div>
  );
}

interface Props {
  object: PaintedObject;
  field: MapField;
}

const within =
  (least: number, most: number) =>
  (value: number): string | undefined =>
    value >= least && value <= most ? undefined : `must be from ${least} to ${formatAmount(most)}`;

const SHARE = { min: 0, max: 1, check: within(0, 1) };

function Bar({ object, field }: Props): ReactElement {
  const { mode, strength, softness, values } = usePaint();
  const radius = usePins((pins) => pins.radius);
  const { value, logarithmic } = brushFor(field);
  return (
    <div className="pins-bar paint-bar" role="toolbar" aria-label="Paint">
      <select
        className="field"
        aria-label="Map"
        value={field.key}
        onChange={({ target }) => {
          usePaint.setState({ field: target.value as PaintedField });
          target.blur();
        }}
      >
        {MAP_FIELDS[object.type].map(({ key, label }) => (
          <option key={key} value={key}>
            {valueAt(object, ['maps', key]) ? `${label} •` : label}
          </option>
        ))}
      </select>
      <Segments
        label="Brush mode"
        options={MODES}
        labelOf={labelOf}
        chosen={mode}
        onChoose={(mode) => usePaint.setState({ mode })}
      />
      <CommandButton command={PAINT_COMMANDS.floodMap} label="Flood" />
      <LeaveButton mode="Painting" onLeave={leavePainting} />
      <span className="paint-settings">
        <Setting
          label="Value"
          unit="×"
          value={value}
          {...(logarithmic ? { logarithmic, min: field.range?.[0], max: field.range?.[1] } : { min: 0, max: 10 })}
          check={within(...multiplierRange(field.key))}
          disabled={mode !== 'paint'}
          onChange={(wanted) => usePaint.setState({ values: { ...values, [field.key]: wanted } })}
        />
        <Setting
          label="Radius"
          unit="px"
          value={radius}
          integer
          min={BRUSH_RADIUS.min}
          max={BRUSH_RADIUS.max}
          onChange={setRadius}
        />
        <Setting
          label="Strength"
          value={strength}
          {...SHARE}
          onChange={(strength) => usePaint.setState({ strength })}
        />
        <Setting
          label="Softness"
          value={softness}
          {...SHARE}
          onChange={(softness) => usePaint.setState({ softness })}
        />
      </span>
    </div>
  );
}

function Setting(props: NumberFieldProps): ReactElement {
  return (
    <span className="paint-setting">
      <span className="muted" aria-hidden>
        {props.label}
      </span>
      <NumberField {...props} label={`Brush ${props.label.toLowerCase()}`} />
    </span>
  );
}

function Legend({ object, field }: Props): ReactElement {
  const scale = usePaintScale((state) => state.scale);
  if (!scale)
    return <p className="pins-hint">{`"${object.name}" has no mesh to paint: it is disabled, or has not loaded`}</p>;
  return (
    <figure className="overlay-card overlay-legend paint-legend" aria-label="Map legend">
      <figcaption>
        <span className="spacer clipped">{`${field.label} of ${object.name}`}</span>
        <span className="muted">multiplier</span>
      </figcaption>
      <div
        className="overlay-ramp"
        style={{ background: `linear-gradient(to right, ${cssStops(PAINT_COLORS).join()})` }}
      />
      <div className="overlay-ticks">
        {ticksOf(scale).map(({ share, text }) => (
          <span key={share} style={{ '--share': share } as CSSProperties}>
            {scale.spacing === 'log' ? numberText(logValueAt(scale, share)) : text}
          </span>
        ))}
      </div>
      <p className="muted">Shift smooths · Ctrl erases · Alt orbits</p>
    </figure>
  );
}

import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Field } from '../../../scene/schema/form.ts';
import { Segments } from '../../inspector/Segments.tsx';
import { valueText } from '../wording.ts';
import type { WedgeField } from './fields.ts';
import { listText, optionsOf, type Range, type Reading, type Row, rangeOf } from './rows.ts';

const WAYS = ['List', 'Range'] as const;
const RANGE_PARTS = { from: 'From', to: 'To', count: 'Values' } as const;

interface Props {
  row: Row;
  /** Without it, the values are JSON. */
  known: WedgeField | undefined;
  reading: Reading;
  disabled: boolean;
  /** Null removes the row. */
  onChange: (row: Row | null) => void;
}

export function RowEditor({ row, known, reading, disabled, onChange }: Props): ReactElement {
  const field = known?.field;
  const options = field && optionsOf(field);
  const name = known?.label ?? row.path;
  const owner = known && (known.object ?? 'Scene');
  const chooseWay = (way: (typeof WAYS)[number], of: Field): void => {
    if (way === 'Range') onChange({ ...row, range: rangeOf(row, of) });
    else onChange({ ...row, list: reading.values ? listText(reading.values) : row.list, range: null });
  };
  return (
    <fieldset className="wedge-row" aria-label={owner ? `${name} of ${owner}` : name} disabled={disabled}>
      <div className="wedge-line">
        <span className="clipped spacer" title={[row.path, field?.help].join('\n')}>
          <b>{name}</b> <span className="muted">{owner}</span>
        </span>
        {field && !options && (
          <Segments
            label="Give the values as"
            options={WAYS}
            labelOf={(way) => way}
            chosen={row.range ? 'Range' : 'List'}
            onChoose={(way) => chooseWay(way, field)}
          />
        )}
        <button type="button" className="button quiet icon" aria-label="Remove" onClick={() => onChange(null)}>
          <X aria-hidden />
        </button>
      </div>
      {options ? (
        <Options all={options} chosen={reading.values ?? []} onChange={(list) => onChange({ ...row, list })} />
      ) : row.range ? (
        <RangeFields range={row.range} onChange={(range) => onChange({ ...row, range })} />
      ) : (
        <label className="wedge-line">
          <input
            className="field spacer"
            aria-label="Values"
            aria-invalid={!reading.values}
            spellCheck={false}
            value={row.list}
            onChange={({ target }) => onChange({ ...row, list: target.value })}
          />
          {field?.unit && <span className="muted">{field.unit}</span>}
        </label>
      )}
      {reading.fault && <p className="error prose">{reading.fault}</p>}
      {row.range && reading.values && (
        <p className="muted prose">{`${listText(reading.values)} ${field?.unit ?? ''}`}</p>
      )}
    </fieldset>
  );
}

function Options(props: {
  all: readonly unknown[];
  chosen: unknown[];
  onChange: (list: string) => void;
}): ReactElement {
  const { chosen, onChange } = props;
  // A wedge from the command line may have a value that is none of the options.
  const all = [...new Set([...props.all, ...chosen])];
  const toggle = (option: unknown): void =>
    onChange(listText(all.filter((other) => chosen.includes(other) !== (other === option))));
  return (
    <div className="wedge-options">
      {all.map((option) => (
        <button
          key={String(option)}
          type="button"
          className="button"
          aria-pressed={chosen.includes(option)}
          onClick={() => toggle(option)}
        >
          {valueText(option)}
        </button>
      ))}
    </div>
  );
}

function RangeFields({ range, onChange }: { range: Range; onChange: (range: Range) => void }): ReactElement {
  return (
    <div className="wedge-range">
      {(['from', 'to', 'count'] as const).map((part) => (
        <label key={part}>
          <span className="muted">{RANGE_PARTS[part]}</span>
          <input
            className="field"
            spellCheck={false}
            value={range[part]}
            onChange={({ target }) => onChange({ ...range, [part]: target.value })}
          />
        </label>
      ))}
      <label className="wedge-line" title="Each value is the same multiple of the one before, as in 1, 10, 100">
        <input
          type="checkbox"
          checked={range.byFactors}
          onChange={() => onChange({ ...range, byFactors: !range.byFactors })}
        />
        By factors
      </label>
    </div>
  );
}

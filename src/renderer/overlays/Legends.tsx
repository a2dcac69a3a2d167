import type { ReactElement, ReactNode } from 'react';
import { useDocument } from '../state/document.ts';
import { cssStops } from './color-maps.ts';
import { countText, measureText, numberText } from './format.ts';
import { LiveText, LiveTicks, useLive } from './live.tsx';
import { ARROW_PX } from './mark-data.ts';
import type { Picture } from './picture.ts';
import { COLUMNS, GROUPINGS, type Grouping, QUANTITIES, type QuantityName } from './quantities.ts';
import { shareOf } from './scale.ts';
import { tally } from './sifting.ts';
import { type StrainLimit, strainLimitsOf } from './strain-limits.ts';

function Legend({ title, aside, children }: { title: string; aside: ReactNode; children?: ReactNode }): ReactElement {
  return (
    <figure className="overlay-legend" aria-label={title}>
      <figcaption>
        <span className="spacer">{title}</span>
        {aside}
      </figcaption>
      {children}
    </figure>
  );
}

export function GroupLegend({ name }: { name: Grouping }): ReactElement {
  const { label, groups } = GROUPINGS[name];
  const list = useLive<HTMLUListElement>(({ children: rows }, { contacts }) => {
    const counts = contacts && tally(contacts.all[COLUMNS[name]], contacts.shown, groups.length);
    for (const [group, row] of [...rows].entries()) {
      row.classList.toggle('muted', !counts?.[group]);
      row.lastElementChild?.replaceChildren(counts ? countText(counts[group]) : '–');
    }
  });
  return (
    <Legend title={label} aside={<span className="muted">contacts</span>}>
      <ul ref={list}>
        {groups.map(({ label, color }) => (
          <li key={label}>
            <span className="overlay-dot" style={{ background: color }} />
            <span className="spacer">{label}</span>
            <span />
          </li>
        ))}
      </ul>
    </Legend>
  );
}

const filteredText = ({ contacts }: Picture): string =>
  contacts ? countText(tally(contacts.all.filtered, contacts.shown, 2)[1]) : '–';

/** A line across the ramp, where the limit is on it. */
function LimitMark({ limit }: Pick<StrainLimit, 'limit'>): ReactElement {
  const ref = useLive<HTMLSpanElement>((mark, { scales: { strain } }) => {
    mark.hidden = !strain || limit > strain.max;
    if (strain) mark.style.left = `${100 * shareOf(strain, limit)}%`;
  });
  return <span ref={ref} className="overlay-limit" />;
}

export function ScaleLegend({ name }: { name: QuantityName }): ReactElement {
  const document = useDocument((state) => (name === 'strain' ? state.document : null));
  const limits = strainLimitsOf(document);
  const { label, unit, spacing, colors, ends } = QUANTITIES[name];
  return (
    <Legend title={label} aside={<span className="muted">{unit || (spacing === 'log' && 'log scale')}</span>}>
      <div className="overlay-ramp" style={{ background: `linear-gradient(to right, ${cssStops(colors).join()})` }}>
        {limits.map(({ limit }) => (
          <LimitMark key={limit} limit={limit} />
        ))}
      </div>
      <LiveTicks name={name} />
      {ends && (
        <p className="muted">
          <span className="spacer">{ends[0]}</span>
          {ends[1]}
        </p>
      )}
      {limits.map(({ limit, names }) => (
        <p key={limit}>
          <span className="overlay-limit" />
          <span className="spacer overlay-limit-names">Limit of {names.join(', ')}</span>
          {numberText(100 * limit)}%
        </p>
      ))}
      {name === 'contactEigenvalue' && (
        <p>
          <span className="overlay-dot ringed" />
          <span className="spacer">Filtered (capped)</span>
          <LiveText text={filteredText} />
        </p>
      )}
    </Legend>
  );
}

const arrowText = ({ contacts }: Picture): string =>
  contacts?.all.count ? measureText(contacts.arrowForce, 'N') : '–';

export function ArrowLegend(): ReactElement {
  const key = (
    <>
      <svg width={ARROW_PX} height={6} aria-hidden="true" fill="currentColor">
        <path d={`M0 2.2H${ARROW_PX - 7}V0L${ARROW_PX} 3L${ARROW_PX - 7} 6V3.8H0Z`} />
      </svg>
      <LiveText text={arrowText} />
    </>
  );
  return <Legend title="Normal force" aside={key} />;
}

import './wedge.css';
import { Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useRef } from 'react';
import type { WedgeView } from '../../jobs/studio/wedge/view.ts';
import type { Variation } from '../../jobs/wedge/types.ts';
import { counted } from '../../scene/counted.ts';
import { MOST_RUNS_SHOWN } from '../../scene/wedging.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { ask } from '../dialogs/ask.ts';
import { useDocument } from '../state/document.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { WEDGE_COMMANDS } from './commands.ts';
import { commandLine } from './setup/command-line.ts';
import { FieldPicker } from './setup/FieldPicker.tsx';
import { fieldAt, placeOf, type WedgeField, wedgeFields } from './setup/fields.ts';
import { RowEditor } from './setup/RowEditor.tsx';
import { newRow, type Row, readRow } from './setup/rows.ts';
import { rowsOf, runWedge, useWedgeSetup } from './state.ts';
import { tallyText } from './wording.ts';

const GONE = { fault: 'The scene no longer has this object.' };

const setRows = (rows: Row[]): void => useWedgeSetup.setState({ rows });

/** Sets up and runs every combination of some values. */
export function WedgePanel(): ReactNode {
  const document = useDocument((state) => state.document);
  const wedge = useStudio((studio) => studio.wedge);
  const rows = useWedgeSetup((setup) => setup.rows) ?? rowsOf(wedge?.variations ?? []);
  if (!document) return null;

  const running = wedge?.running ?? false;
  const known = rows.map(({ path }) => fieldAt(document, path));
  const readings = rows.map((row, index) => (placeOf(document, row.path) ? readRow(row, known[index]?.field) : GONE));
  const variations = readings.flatMap((reading, index) =>
    reading.fault === undefined ? { path: rows[index].path, values: reading.values } : [],
  );

  const addRow = async (): Promise<void> => {
    const { selection } = useDocument.getState();
    const isSelected = ({ object }: WedgeField): number => Number(object !== null && selection.includes(object));
    const fields = wedgeFields(document).filter((field) => !known.includes(field));
    fields.sort((a, b) => isSelected(b) - isSelected(a));
    const field = await ask<WedgeField>((answer) => <FieldPicker fields={fields} answer={answer} />);
    if (field) setRows([...rows, newRow(field)]);
  };

  return (
    <div className="wedge-panel">
      <section className="wedge-rows">
        {rows.length === 0 && (
          <p className="muted">
            A wedge simulates every combination of the values that you give, and shows the runs side by side.
          </p>
        )}
        {rows.map((row, index) => (
          <RowEditor
            key={row.path}
            row={row}
            known={known[index]}
            reading={readings[index]}
            disabled={running}
            onChange={(changed) => setRows(changed ? rows.with(index, changed) : rows.toSpliced(index, 1))}
          />
        ))}
        <div className="wedge-line">
          <button type="button" className="button" disabled={running} onClick={addRow}>
            <Plus aria-hidden />
            Vary a Field…
          </button>
          <span className="spacer" />
          <CommandButton command={WEDGE_COMMANDS.openWedge} look="quiet" />
        </div>
      </section>
      {rows.length > 0 && <Start variations={variations.length === rows.length ? variations : null} wedge={wedge} />}
      {wedge && <Results wedge={wedge} />}
    </div>
  );
}

/** `variations` is null while a row has a fault. */
function Start({ variations, wedge }: { variations: Variation[] | null; wedge: WedgeView | null }): ReactElement {
  const isNew = useStudio(({ source }) => source?.kind === 'new');
  const counts = variations?.map(({ values }) => values.length) ?? [];
  const count = counts.reduce((product, one) => product * one, 1);
  const obstacle = isNew
    ? 'Save the scene first: its wedge is kept in a folder beside it.'
    : count > MOST_RUNS_SHOWN && `The app's limit is ${MOST_RUNS_SHOWN} runs. The command line takes more.`;
  const isBegun =
    JSON.stringify(variations) === JSON.stringify(wedge?.variations) &&
    wedge?.runs.some(({ status }) => status !== 'done' && status !== 'failed') &&
    wedge.runs.some(({ take, outdated }) => take && !outdated);
  return (
    <section>
      <div className="wedge-line">
        <b className="clipped spacer">
          {variations && (counts.length > 1 ? `${counts.join(' × ')} = ` : '') + counted(count, 'run')}
        </b>
        {wedge?.running ? (
          <CommandButton command={WEDGE_COMMANDS.stopWedge} />
        ) : (
          <button
            type="button"
            className="button primary"
            disabled={!variations || Boolean(obstacle)}
            onClick={() => variations && runWedge(variations).catch(showFailure)}
          >
            {isBegun ? 'Resume Wedge' : 'Run Wedge'}
          </button>
        )}
      </div>
      {obstacle && <p className="warning">{obstacle}</p>}
      {variations && !isNew && <Command variations={variations} folder={wedge?.isChosen ? wedge.folder : undefined} />}
    </section>
  );
}

function Command({ variations, folder }: { variations: Variation[]; folder?: string }): ReactElement {
  const scene = useStudio(({ source }) => source?.path ?? source?.title ?? '');
  const dirty = useStudio((studio) => studio.dirty);
  const code = useRef<HTMLElement>(null);
  // The page has no permissions, which the newer clipboard interface would ask for.
  const copy = (): void => {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    document.execCommand('copy');
  };
  return (
    <details className="wedge-command">
      <summary className="muted">Command line</summary>
      <code className="prose" ref={code}>
        {commandLine(scene, variations, folder)}
      </code>
      <div className="wedge-line">
        <span className={dirty ? 'warning spacer' : 'muted spacer'}>
          {dirty ? 'Save first: it reads the file.' : 'Add --on slurm for a farm.'}
        </span>
        <button type="button" className="button" onClick={copy}>
          Copy
        </button>
      </div>
    </details>
  );
}

function Results({ wedge: { runs, folder } }: { wedge: WedgeView }): ReactElement {
  return (
    <section>
      <div className="wedge-line">
        <output className="spacer" aria-label="Runs" title={folder}>
          {tallyText(runs)}
        </output>
        <CommandButton command={WEDGE_COMMANDS.compareRuns} label="Compare" />
      </div>
    </section>
  );
}

import '../wedge.css';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, type ReactNode, useCallback, useLayoutEffect, useState } from 'react';
import { CommandButton } from '../../controls/CommandButton.tsx';
import { useDocument } from '../../state/document.ts';
import { useStudio } from '../../state/studio.ts';
import { VIEWPORT_COMMANDS } from '../../viewport/commands.ts';
import { compare } from '../state.ts';
import { headingsOf } from '../wording.ts';
import { gridFor, type Size } from './grid.ts';
import { RunTile } from './RunTile.tsx';
import { tiles } from './tiles.ts';

/** The runs' labels and buttons, in a grid over the canvas. A wedge that has no room there comes in pages. */
export function Comparison(): ReactNode {
  const wedge = useStudio((studio) => studio.wedge);
  const document = useDocument((state) => state.document);
  const [size, setSize] = useState<Size | null>(null);
  // The page is the one that has this run, whatever the size of a page.
  const [anchor, setAnchor] = useState(0);
  const [isEnlarged, setEnlarged] = useState(false);
  const measure = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  // Tiles may have moved, so the canvas has to draw again.
  useLayoutEffect(() => tiles.setState(({ list }) => ({ list })));
  if (!wedge || !document) return null;

  const { runs, variations } = wedge;
  const rowLength = variations.findLast(({ values }) => values.length > 1)?.values.length ?? 1;
  const { columns, rows, perPage } = gridFor(isEnlarged ? 1 : runs.length, rowLength, size ?? { width: 0, height: 0 });
  const pages = Math.ceil(runs.length / perPage);
  const page = Math.min(Math.floor(anchor / perPage), pages - 1);
  const first = page * perPage;
  const shown = runs.slice(first, first + perPage);
  const pageText = shown.length > 1 ? `Runs ${first + 1} to ${first + shown.length}` : `Run ${first + 1}`;
  const toggleSize = (index: number): void => {
    setAnchor(index);
    setEnlarged(!isEnlarged);
  };
  const paths = variations.map(({ path }) => path);
  const headings = headingsOf(document, paths);
  const { frameAll, orthographic, grid, wireframe, cutaway } = VIEWPORT_COMMANDS;
  const pageButton = (label: string, to: number, icon: ReactElement): ReactElement => (
    <button
      type="button"
      className="button quiet icon"
      aria-label={label}
      title={label}
      disabled={to < 0 || to >= pages}
      onClick={() => setAnchor(to * perPage)}
    >
      {icon}
    </button>
  );

  return (
    <section className="wedge-comparison" aria-label="Wedge">
      <header className="viewport-bar">
        <button type="button" className="button quiet" onClick={() => compare(false)}>
          <ChevronLeft aria-hidden />
          Scene
        </button>
        <span className="spacer" />
        {size && pages > 1 && (
          <>
            {pageButton('Previous Runs', page - 1, <ChevronLeft aria-hidden />)}
            <span className="clipped">{`${pageText} of ${runs.length}`}</span>
            {pageButton('Next Runs', page + 1, <ChevronRight aria-hidden />)}
            <span className="spacer" />
          </>
        )}
        {[frameAll, orthographic, grid, wireframe, cutaway].map((command) => (
          <CommandButton key={command.label} command={command} look="icon" />
        ))}
      </header>
      <div
        className="wedge-grid"
        ref={measure}
        style={{ gridTemplate: `repeat(${rows}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))` }}
      >
        {size &&
          shown.map((run, index) => (
            <RunTile
              key={run.name}
              run={run}
              headings={headings}
              isEnlarged={isEnlarged}
              onResize={() => toggleSize(first + index)}
            />
          ))}
      </div>
    </section>
  );
}

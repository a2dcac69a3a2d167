import { useThree } from '@react-three/fiber';
import { type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import type { SceneView } from '../../jobs/studio/state.ts';
import { seamsOf } from '../../scene/editing/seams.ts';
import type { Stitch } from '../../scene/stitches.ts';
import { LOOKS as DOT_LOOKS } from '../pins/looks.ts';
import { bodiesOf, type DrawnBody, drawnBodies } from '../pins/targets.ts';
import { VertexDots } from '../pins/VertexDots.tsx';
import { shownFrame } from '../playback/shown-frame.ts';
import { useDerived } from '../state/create.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { listenForSewing } from './gestures.ts';
import { type LineLook, Lines } from './Lines.tsx';
import { bordersOf, builtThreads, edgesOf, type Paths, pathsOf, threadsOf } from './panels.ts';
import { isSewing, useAim, useSewing } from './state.ts';
import { untwisted } from './untwist.ts';

const [SEWN, PICKED, AIMED] = ['#7fe3ff', DOT_LOOKS.picked.color, '#ffffff'];

const LOOKS = {
  // The threads of a closed seam would only be specks.
  thread: { color: SEWN, width: 1.2, behind: 0, order: 14, shortest: 0.003 },
  border: { color: '#c9ccd2', width: 1.2, behind: 0, order: 15 },
  sewn: { color: SEWN, width: 2.5, behind: 0.2, order: 16 },
  aimedThread: { color: AIMED, width: 1.5, behind: 0.3, order: 17 },
  aimed: { color: AIMED, width: 4, behind: 0.3, order: 17 },
  pickedThread: { color: PICKED, width: 1.8, behind: 0.3, order: 18 },
  picked: { color: PICKED, width: 4, behind: 0.4, order: 18 },
} satisfies Record<string, LineLook>;

/** The threads of the shown frame's seams and, with the sewing tool, the borders to pick from. */
export function SeamLayer(): ReactNode {
  const scene = useStore(shownFrame, (shown) => shown.scene);
  const sewing = useDerived(isSewing);
  const three = useThree((state) => state.get);
  useEffect(() => (sewing ? listenForSewing(three) : undefined), [sewing, three]);
  return scene && (sewing || scene.seams) && <Seams scene={scene} sewing={sewing} />;
}

function Seams({ scene, sewing }: { scene: SceneView; sewing: boolean }): ReactElement {
  const document = useDocument((state) => state.document);
  const isEdited = useStudio((studio) => studio.scene === scene);
  const bodies = useMemo(
    () => drawnBodies(bodiesOf(scene), { document, selection: [] }, isEdited),
    [scene, document, isEdited],
  );
  const threads = useMemo(() => builtThreads(scene), [scene]);
  return (
    <>
      <Lines scene={scene} bodies={bodies} lines={threads} look={LOOKS.thread} />
      {sewing && isEdited && <Handles scene={scene} bodies={bodies} />}
    </>
  );
}

function Handles({ scene, bodies }: { scene: SceneView; bodies: DrawnBody[] }): ReactElement {
  const document = useDocument((state) => state.document);
  const { side, end, selected } = useSewing();
  const aim = useAim((state) => state.aim);
  const seams = useMemo(() => seamsOf(document).map((seam) => pathsOf(scene, seam)), [scene, document]);
  const borders = useMemo(() => bordersOf(scene).flatMap(({ path }) => edgesOf(path)), [scene]);
  const sewn = useMemo(() => seams.flatMap((paths) => paths?.flatMap(edgesOf) ?? []), [seams]);

  const picked = side ? [side] : (selected !== null && seams[selected]) || [];
  let aimed: readonly number[][] = [];
  if (aim && 'seam' in aim) aimed = seams[aim.seam] ?? [];
  if (aim && 'path' in aim) aimed = side ? [side, untwisted(side, aim.path, scene.positions)] : [aim.path];
  const threadsIn = (paths: readonly number[][]): Stitch[] =>
    paths.length === 2 ? threadsOf(scene, paths as Paths) : [];
  const ends = [end, aim && 'end' in aim && aim.end].flatMap((each) => (each ? each.border.path[each.place] : []));

  const drawn = { scene, bodies };
  return (
    <>
      <Lines {...drawn} lines={borders} look={LOOKS.border} />
      <Lines {...drawn} lines={sewn} look={LOOKS.sewn} />
      <Lines {...drawn} lines={threadsIn(aimed)} look={LOOKS.aimedThread} />
      <Lines {...drawn} lines={aimed.flatMap(edgesOf)} look={LOOKS.aimed} />
      <Lines {...drawn} lines={threadsIn(picked)} look={LOOKS.pickedThread} />
      <Lines {...drawn} lines={picked.flatMap(edgesOf)} look={LOOKS.picked} />
      {bodies.map((body) => {
        const own = ends.map((vertex) => vertex - body.firstVertex).filter((at) => at >= 0 && at < body.vertexCount);
        const dots = { scene, body, vertices: Uint32Array.from(own), look: { ...DOT_LOOKS.picked, size: 9 } };
        return own.length > 0 && <VertexDots key={body.name} {...dots} />;
      })}
    </>
  );
}

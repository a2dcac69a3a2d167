import type { RootState } from '@react-three/fiber';
import type { Vector2 } from 'three';
import { seamsOf } from '../../scene/editing/seams.ts';
import { runCommand } from '../commands/command.ts';
import { isTextField } from '../commands/typing.ts';
import { useDialogs } from '../dialogs/ask.ts';
import { hiddenVertices } from '../pins/occlusion.ts';
import { project } from '../pins/projection.ts';
import { currentBodies } from '../pins/state.ts';
import { rewind } from '../playback/playback.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { pixelIn } from '../viewport/camera/lens.ts';
import { type Aim, aimAt, type Sight } from './aim.ts';
import { SEWING_COMMANDS } from './commands.ts';
import { bordersOf, pathsOf } from './panels.ts';
import { backOut, take, useAim, useSewing } from './state.ts';

/** A pointer that moved farther than this was orbiting, not clicking. */
const CLICK_SLACK_PX = 3;

/** Projects again only when the picture has changed. It gives null while an outdated frame is shown. */
function watchSight(three: () => RootState): () => Sight | null {
  let latest: { causes: unknown[]; sight: Sight } | undefined;
  return () => {
    const { camera, size } = three();
    const { scene, positions } = shownFrame.getState();
    const { document } = useDocument.getState();
    if (!scene || scene !== useStudio.getState().scene) return null;
    const view = `${camera.matrixWorld.elements} ${camera.projectionMatrix.elements} ${size.width}`;
    const causes = [scene, positions, document, view];
    if (latest?.causes.every((cause, index) => cause === causes[index])) return latest.sight;

    const bodies = currentBodies();
    const projection = project(positions, bodies, camera, size);
    const { pixels } = projection;
    const onBorders = Uint32Array.from(new Set(bordersOf(scene).flatMap(({ path }) => path)));
    const inPicture = onBorders.filter((vertex) => !Number.isNaN(pixels[2 * vertex]));
    const isHidden = hiddenVertices(projection, inPicture, bodies);
    latest = {
      causes,
      sight: { scene, pixels, isHidden, seams: seamsOf(document).map((seam) => pathsOf(scene, seam)) },
    };
    return latest.sight;
  };
}

/** Sews by clicks on the canvas, until the function that it returns is called. A drag still turns the view. */
export function listenForSewing(three: () => RootState): () => void {
  const canvas = three().gl.domElement;
  const sightNow = watchSight(three);
  let pressed: Vector2 | null = null;

  const aimOf = (event: PointerEvent): Aim | null => {
    const sight = event.target === canvas && sightNow();
    return sight ? aimAt(pixelIn(canvas, event), sight, useSewing.getState(), event.shiftKey) : null;
  };
  const move = (event: PointerEvent): void => {
    const aim = event.buttons === 0 ? aimOf(event) : null;
    if (JSON.stringify(aim) !== JSON.stringify(useAim.getState().aim)) useAim.setState({ aim });
  };
  const press = (event: PointerEvent): void => {
    pressed = event.button === 0 && !event.altKey ? pixelIn(canvas, event) : null;
  };
  const release = (event: PointerEvent): void => {
    const isClick = pressed !== null && pressed.distanceTo(pixelIn(canvas, event)) <= CLICK_SLACK_PX;
    pressed = null;
    if (!isClick) return;
    if (sightNow()) take(aimOf(event));
    else rewind();
    useAim.setState({ aim: null });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || isTextField(event.target) || useDialogs.getState().open.length > 0) return;
    if (event.key === 'Escape') backOut();
    else if (event.key === 'Delete' || event.key === 'Backspace') runCommand(SEWING_COMMANDS.deleteSeam);
    else return;
    event.preventDefault();
    useAim.setState({ aim: null });
  };

  const listening = new AbortController();
  const options = { signal: listening.signal };
  canvas.addEventListener('pointerdown', press, options);
  canvas.addEventListener('pointerup', release, options);
  document.addEventListener('pointermove', move, options);
  document.addEventListener('keydown', onKeyDown, options);
  return () => {
    listening.abort();
    useAim.setState({ aim: null });
  };
}

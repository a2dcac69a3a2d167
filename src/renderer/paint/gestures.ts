import type { RootState } from '@react-three/fiber';
import type { Vector2 } from 'three';
import { labelOf } from '../../scene/schema/form.ts';
import { isTextField } from '../commands/typing.ts';
import { followDrag } from '../controls/follow-drag.ts';
import { useDialogs } from '../dialogs/ask.ts';
import { usePins } from '../pins/state.ts';
import { rewind } from '../playback/playback.ts';
import { drawnLens, pixelIn } from '../viewport/camera/lens.ts';
import { isStartShown } from '../viewport/shown.ts';
import { together } from '../viewport/together.ts';
import { beginStroke, editedCanvas, leavePainting } from './actions.ts';
import type { Canvas } from './canvas.ts';
import { wetPaint } from './colors.ts';
import type { BrushRing } from './ring.ts';
import { paintedObject, usePaint } from './state.ts';
import { type SurfaceHit, surfaceHit } from './surface-hit.ts';

/** A long move is followed over the surface in steps of the brush's radius, but in no more than this many. */
const MOST_STEPS = 8;
/** Two places on the surface that are this many times farther apart than their pixels lie on either side of an outline. */
const JUMP = 5;

/** Where a step crosses the body's outline, it is halved this often to find the place. */
const HALVINGS = 4;

interface Touch extends SurfaceHit {
  pixel: Vector2;
  metresPerPixel: number;
}

function touchAt(pixel: Vector2, canvas: Canvas | null): Touch | null {
  const { lens } = drawnLens.getState();
  const hit = lens && canvas && surfaceHit(lens.rayAt(pixel), canvas.drawn, canvas.body.triangles);
  return hit ? { ...hit, pixel, metresPerPixel: lens.metresPerPixel(hit.point) } : null;
}

/** The last place on the body on the way to a pixel that is off it. A quick stroke would otherwise stop short of a border. */
function outlineBetween(on: Touch, off: Vector2, canvas: Canvas): Touch {
  let [inner, outer] = [on, off];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = inner.pixel.clone().lerp(outer, 0.5);
    const touch = touchAt(middle, canvas);
    if (touch) inner = touch;
    else outer = middle;
  }
  return inner;
}

const radiusAt = ({ metresPerPixel }: Touch): number => usePins.getState().radius * metresPerPixel;

const isJoined = (from: Touch, to: Touch): boolean =>
  from.point.distanceTo(to.point) <= JUMP * from.pixel.distanceTo(to.pixel) * to.metresPerPixel;

/** Paints from a press until the button is let go. `onTouch` is told where the brush is. */
function dragBrush(
  element: Element,
  press: PointerEvent,
  onTouch: (touch: Touch | null) => void,
  onEnd: () => void,
): void {
  const mode = press.ctrlKey || press.metaKey ? 'erase' : press.shiftKey ? 'smooth' : usePaint.getState().mode;
  // In a later frame the body is elsewhere, so that press only goes back to the start.
  const begun = isStartShown() ? beginStroke(mode) : null;
  rewind();
  if (!begun) {
    onEnd();
    return;
  }
  const { canvas, stroke, keep } = begun;
  let pixel = pixelIn(element, press);
  let last = touchAt(pixel, canvas);

  const stepTo = (next: Vector2): void => {
    const touch = touchAt(next, canvas);
    const from = last ?? (touch && outlineBetween(touch, pixel, canvas));
    const to = touch ?? (last && outlineBetween(last, next, canvas));
    if (from && to) stroke.sweep(isJoined(from, to) ? from.point : to.point, to.point, radiusAt(to));
    [pixel, last] = [next, touch];
  };
  const onMove = (event: PointerEvent): void => {
    const [from, to] = [pixel, pixelIn(element, event)];
    const steps = Math.min(Math.ceil(from.distanceTo(to) / usePins.getState().radius) || 1, MOST_STEPS);
    for (let step = 1; step <= steps; step++) stepTo(from.clone().lerp(to, step / steps));
    wetPaint.setState({ values: stroke.values });
    onTouch(last);
  };
  followDrag(labelOf(mode), {
    onMove,
    onEnd: (isKept) => {
      if (isKept) keep(labelOf(mode));
      wetPaint.setState({ values: null });
      onEnd();
    },
  });
  element.setPointerCapture(press.pointerId);
  onMove(press);
}

/** Paints with the left button on the canvas, until the function that it returns is called. */
export function listenForPainting(three: () => RootState, ring: BrushRing): () => void {
  const element = three().gl.domElement;
  let isDragging = false;
  let shown: Touch | null = null;

  const showRing = (touch: Touch | null): void => {
    if (touch) ring.place(touch, radiusAt(touch), usePaint.getState().softness);
    if (touch || shown) three().invalidate();
    ring.visible = touch !== null;
    shown = touch;
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0 || event.altKey || isDragging) return;
    isDragging = true;
    dragBrush(element, event, showRing, () => {
      isDragging = false;
    });
  };
  const hover = (event: PointerEvent): void => {
    if (isDragging) return;
    const mayPaint = event.target === element && event.buttons === 0 && isStartShown();
    showRing(mayPaint ? touchAt(pixelIn(element, event), editedCanvas(paintedObject())) : null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTaken = event.defaultPrevented || isTextField(event.target) || useDialogs.getState().open.length > 0;
    if (event.key !== 'Escape' || isTaken) return;
    event.preventDefault();
    leavePainting();
  };

  const listening = new AbortController();
  const options = { signal: listening.signal };
  element.addEventListener('pointerdown', press, options);
  element.addEventListener('wheel', () => showRing(null), { ...options, passive: true });
  document.addEventListener('pointermove', hover, options);
  document.addEventListener('keydown', onKeyDown, options);
  return together(
    usePins.subscribe(() => showRing(shown)),
    () => listening.abort(),
    () => showRing(null),
  );
}

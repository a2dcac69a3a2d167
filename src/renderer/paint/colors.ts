// Shows the map that is being painted as the colours of its body.
import { create, createStore } from 'zustand';
import { VIRIDIS } from '../overlays/color-maps.ts';
import { type Scale, shareOf } from '../overlays/scale.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { useDocument } from '../state/document.ts';
import { paintedMap } from '../viewport/heat-map.ts';
import { together } from '../viewport/together.ts';
import { valuesOn } from './actions.ts';
import { brushFor, canvasIn, paintedField, paintedObject, usePaint } from './state.ts';

export const PAINT_COLORS = VIRIDIS;

/** The values of the stroke in progress, which the document gets only at its end. */
export const wetPaint = createStore<{ values: Float64Array | null }>(() => ({ values: null }));

/** What the colours mean. Null while there is nothing to paint on. */
export const usePaintScale = create<{ scale: Scale | null }>(() => ({ scale: null }));

/** It spans the map, 1 and the brush's value, so no stroke can leave it. Zero takes the first colour of a log scale. */
function scaleOf(values: readonly number[], brushValue: number, logarithmic: boolean): Scale {
  let [min, max] = [Math.min(brushValue || 1, 1), Math.max(brushValue, 1)];
  let hasZero = brushValue === 0;
  for (const value of values) {
    if (value > 0) min = Math.min(min, value);
    else hasZero = true;
    max = Math.max(max, value);
  }
  if (!logarithmic) return { spacing: 'linear', min: 0, max };
  return { spacing: 'log', min: hasZero || min === max ? min / 10 : min, max };
}

function show(): void {
  const { scene } = shownFrame.getState();
  const object = paintedObject();
  const canvas = object && canvasIn(scene, object);
  if (!scene || !canvas) {
    hide();
    return;
  }
  const field = paintedField(object);
  const { value, logarithmic } = brushFor(field);
  const wet = wetPaint.getState().values;
  const values = wet?.length === canvas.count ? wet : valuesOn(canvas, object, field);
  const kept = usePaintScale.getState().scale;
  const scale = values === wet && kept ? kept : scaleOf(valuesOn(canvas, object, field), value, logarithmic);
  const shares = new Float32Array(scene.positions.length / 3).fill(Number.NaN);
  const drawn = canvas.toDrawn(values);
  for (let vertex = 0; vertex < drawn.length; vertex++)
    shares[canvas.body.firstVertex + vertex] = shareOf(scale, drawn[vertex]);
  if (scale !== kept) usePaintScale.setState({ scale });
  paintedMap.setState({ map: { scene, per: 'vertex', shares, colors: PAINT_COLORS } });
}

function hide(): void {
  usePaintScale.setState({ scale: null });
  paintedMap.setState({ map: null });
}

/** Until the function that it returns is called. */
export function showPaint(): () => void {
  show();
  return together(
    ...[wetPaint, usePaint, useDocument].map((store) => store.subscribe(show)),
    shownFrame.subscribe(({ scene }, before) => scene !== before.scene && show()),
    hide,
  );
}

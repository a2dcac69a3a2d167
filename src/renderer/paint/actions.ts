import { Vector3 } from 'three';
import { findEntry, type ObjectDocument } from '../../scene/editing/tree.ts';
import type { PaintedField } from '../../scene/schema/maps.ts';
import { usePins } from '../pins/state.ts';
import { edit } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { chooseTool } from '../state/view.ts';
import { drawnLens } from '../viewport/camera/lens.ts';
import type { Canvas } from './canvas.ts';
import type { MapField } from './fields.ts';
import { brushFor, canvasIn, paintedField, paintedObject, usePaint } from './state.ts';
import { storedMap, storeMap } from './stored.ts';
import { type Mode, Stroke } from './stroke.ts';

export const leavePainting = (): void => chooseTool(usePaint.getState().toolBefore);

export function startPainting(field: PaintedField): void {
  usePaint.setState({ field });
  chooseTool('paint');
}

export const editedCanvas = (object: ObjectDocument | undefined): Canvas | null =>
  object ? canvasIn(useStudio.getState().scene, object) : null;

const ones = (count: number): number[] => new Array(count).fill(1);

/** A map that is missing, or does not fit, counts as all ones. */
export const valuesOn = ({ count }: Canvas, object: ObjectDocument, { key }: MapField): readonly number[] =>
  storedMap(object, key, count) ?? ones(count);

function writeMap(verb: string, name: string, { key, label }: MapField, values: number[] | undefined): void {
  edit(`${verb} ${label} Map`, (draft) => {
    const entry = findEntry(draft, name);
    if (entry) storeMap(entry.object, key, values);
  });
}

export function addMap(object: ObjectDocument, field: MapField): void {
  const canvas = editedCanvas(object);
  if (!canvas) return;
  writeMap('Add', object.name, field, ones(canvas.count));
  startPainting(field.key);
}

export const removeMap = ({ name }: ObjectDocument, field: MapField): void =>
  writeMap('Remove', name, field, undefined);

/** A stroke on the map that is being painted, and the way to make it one step of the history. */
export function beginStroke(mode?: Mode): { canvas: Canvas; stroke: Stroke; keep(verb: string): void } | null {
  const object = paintedObject();
  const canvas = editedCanvas(object);
  if (!object || !canvas) return null;
  const field = paintedField(object);
  const stroke = new Stroke(canvas.points, valuesOn(canvas, object, field), {
    ...brushFor(field),
    ...(mode && { mode }),
  });
  const keep = (verb: string): void => {
    const values = stroke.result();
    if (values) writeMap(verb, object.name, field, values);
  };
  return { canvas, stroke, keep };
}

export function flood(): void {
  const begun = beginStroke();
  if (!begun) return;
  const { points, count } = begun.canvas;
  const anyPlace = new Vector3().fromArray(points, 3 * Math.floor(count / 2));
  const metresPerPixel = Math.abs(drawnLens.getState().lens?.metresPerPixel(anyPlace) ?? 0);
  begun.stroke.flood(usePins.getState().radius * metresPerPixel);
  begun.keep('Flood');
}

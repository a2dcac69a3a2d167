import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Markup in a name must stay text. */
export const SHEET = '<b>sheet</b> 布';
export const SHEET_VERTICES = 13 * 13;
/** No test waits for this frame, so a run that ends here is still going on whenever a test looks. */
export const FAR_END = 20_000;

/** A small sheet that falls on a ball. */
export function sheetOnBall(end: number, sheet: object = {}): object {
  return {
    version: 1,
    time: { fps: 24, start: 1, end, substeps: 2 },
    objects: [
      {
        name: SHEET,
        type: 'cloth',
        geometry: { primitive: 'grid', size: [0.8, 0.8], segments: [12, 12] },
        transform: { position: [0, 0.7, 0] },
        ...sheet,
      },
      {
        name: 'ball',
        type: 'collider',
        geometry: { primitive: 'sphere', radius: 0.2 },
        transform: { position: [0, 0.25, 0] },
      },
      { name: 'floor', type: 'ground' },
    ],
  };
}

export function writeScene(file: string, scene: object): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(scene));
  return file;
}

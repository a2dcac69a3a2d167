import type { StoredRepair } from '../schema/repair.ts';
import type { StoredStart } from '../schema/start.ts';
import { setValue } from './set-value.ts';
import { findEntry, type SceneDocument } from './tree.ts';

/** What Repair changes in one object. */
export interface RepairEdit {
  object: string;
  /** One of these two. */
  repair?: StoredRepair;
  start?: StoredStart;
  /** Pins whose boxes would now hold other vertices, by their numbers, with the vertices that they are to keep. */
  pins: { pin: number; vertices: number[] }[];
}

export function applyRepairs(document: SceneDocument, edits: readonly RepairEdit[]): void {
  for (const { object: name, repair, start, pins } of edits) {
    const object = findEntry(document, name)?.object;
    if (!object) continue;
    if (repair) setValue(object, ['repair'], repair);
    if (start) setValue(object, ['start'], start);
    for (const { pin, vertices } of pins) setValue(object, ['pins', pin, 'select'], { vertices });
  }
}

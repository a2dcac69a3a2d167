import { valueAt } from './document.ts';
import type { Fault } from './input-error.ts';
import { excess } from './limits.ts';

function listAt(parent: unknown, ...path: string[]): unknown[] {
  const list = valueAt(parent, path);
  return Array.isArray(list) ? list : [];
}

/** Where a document first has too many objects, groups in groups, pins or keys. Validating that many would be slow. */
export function sizeFault(document: unknown): Fault | undefined {
  const totals = { objects: 0, pins: 0, keys: 0 };
  const search = (objects: unknown[], depth: number): Fault | undefined => {
    for (const object of objects) {
      const pins = listAt(object, 'pins');
      totals.objects++;
      totals.pins += pins.length;
      for (const mover of [object, ...pins]) totals.keys += listAt(mover, 'motion', 'keys').length;
      const over =
        excess('groupDepth', depth) ??
        excess('objects', totals.objects) ??
        excess('pins', totals.pins) ??
        excess('keys', totals.keys);
      const name = valueAt(object, ['name']);
      if (over) return { object: typeof name === 'string' ? name : null, message: `it brings the scene to ${over}` };
      const inside = search(listAt(object, 'children'), depth + 1);
      if (inside) return inside;
    }
  };
  return search(listAt(document, 'objects'), 0);
}

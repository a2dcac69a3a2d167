import { valueAt } from '../../scene/document.ts';
import { type SceneDocument, treeEntries } from '../../scene/editing/tree.ts';

export interface StrainLimit {
  limit: number;
  /** The cloths that have it. */
  names: string[];
}

/** The different limits of the scene's cloths, the least first. */
export function strainLimitsOf(document: SceneDocument | null): StrainLimit[] {
  const names = new Map<number, string[]>();
  for (const { object } of document ? treeEntries(document) : []) {
    const limit = valueAt(object, ['material', 'strainLimit']);
    if (object.enabled !== false && typeof limit === 'number' && limit > 0)
      names.set(limit, [...(names.get(limit) ?? []), object.name]);
  }
  return Array.from(names, ([limit, names]) => ({ limit, names })).sort((a, b) => a.limit - b.limit);
}

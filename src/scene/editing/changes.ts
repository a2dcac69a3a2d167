import type { Path } from '../document.ts';
import { setValue } from './set-value.ts';
import type { SceneDocument } from './tree.ts';

/** A value to set, by its path from the scene. It lets a worker decide an edit that a window then makes. */
export interface Change {
  path: Path;
  value: unknown;
}

export function applyChanges(document: SceneDocument, changes: readonly Change[]): void {
  for (const { path, value } of changes) setValue(document, path, value);
}

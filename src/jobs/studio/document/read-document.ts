import type { SceneDocument } from '../../../scene/editing/tree.ts';
import { InputError, SceneError } from '../../../scene/input-error.ts';
import { parseJson } from '../../../scene/json.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { parseScene } from '../../../scene/parse.ts';
import { SCENE_VERSION } from '../../../scene/schema/scene.ts';
import { applySettings } from '../../../scene/set.ts';
import { refuseMeshFile } from '../../examples.ts';
import { withInput } from '../../read-input.ts';
import type { UnsavedWork } from '../autosave/file.ts';
import type { ProblemView } from '../state.ts';
import { isEditable } from './editable.ts';
import { contentDigest } from './file-state.ts';
import type { Origin } from './origin.ts';

/** Two seconds: long enough for something to fall and settle, and short enough to wait for. */
const EMPTY_SCENE: SceneDocument = { version: SCENE_VERSION, time: { end: 48 }, objects: [] };

export interface OpenedDocument {
  /** What the file holds. */
  stored: unknown;
  /** The same with `--set` applied. */
  document: SceneDocument;
  /** Of the file's bytes, if there is a file. */
  digest: string | null;
  /** The mesh files that saving leaves absolute. By default, all that are. */
  anchored?: string[];
}

/** The document, or why there is none that can be edited. */
export function readDocument({ kind, file, set }: Origin): OpenedDocument | { problems: ProblemView[] } {
  if (kind === 'new') return { stored: EMPTY_SCENE, document: EMPTY_SCENE, digest: null };
  try {
    refuseMeshFile(file);
    const bytes = withInput(file, ({ size, read }) => read(0, size));
    // As it will come back from a window, where -0 has become 0.
    const stored: unknown = JSON.parse(JSON.stringify(parseJson(bytes, file)));
    const document = applySettings(stored, set);
    if (isEditable(document)) return { stored, document, digest: contentDigest(bytes) };
    // A valid scene is editable, so this says what is wrong.
    parseScene(document, file);
    throw new InputError('this is not a scene');
  } catch (error) {
    const message = messageOf(error).replace(`${file}: `, '');
    const causes = error instanceof SceneError ? error.causes : [{ object: null, message }];
    return { problems: causes.map((cause) => ({ severity: 'error', ...cause })) };
  }
}

/** The edits stand even if the file has since gone, or been changed. Its old digest then keeps Save from replacing it. */
export function recoveredDocument(origin: Origin, { document, digest, anchored }: UnsavedWork): OpenedDocument {
  const onDisk = readDocument(origin);
  const isAsItWas = 'stored' in onDisk && onDisk.digest === digest;
  return { stored: isAsItWas ? onDisk.stored : undefined, document, digest, anchored };
}

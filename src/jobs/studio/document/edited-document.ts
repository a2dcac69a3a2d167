import { dirname, resolve, win32 } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import writeFileAtomic from 'write-file-atomic';
import type { SceneDocument } from '../../../scene/editing/tree.ts';
import { InputError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { meshPath } from '../../draft.ts';
import { isBundled, SCENE_ENDING } from '../../examples.ts';
import type { UnsavedWork } from '../autosave/file.ts';
import { acceptDocument } from './editable.ts';
import { contentDigest, holdsOtherContent, isReadOnly } from './file-state.ts';
import { meshFilesOf, portable, portableRelative, withMeshFiles } from './mesh-files.ts';
import type { Origin } from './origin.ts';
import type { OpenedDocument } from './read-document.ts';
import { sceneText } from './scene-text.ts';

/**
 * The document of an open scene. Its mesh files stay relative to where it was opened, wherever it is saved, so that
 * every step of a window's undo history stays valid.
 */
export class EditedDocument {
  readonly openedFrom: Origin;
  private current: SceneDocument;
  private stored: unknown;
  /** Of the file as it was opened or last saved. */
  private digest: string | null;
  /** The mesh files that it may name, as absolute paths. */
  private readonly admitted: Set<string>;
  /** Those that its author gave as absolute paths, such as a shared library's. Saving leaves them so. */
  private readonly anchored: Set<string>;

  constructor(origin: Origin, { document, stored, digest, anchored }: OpenedDocument) {
    this.openedFrom = origin;
    this.current = document;
    this.stored = stored;
    this.digest = digest;
    this.admitted = new Set(this.meshPaths);
    // Windows' rule knows the absolute paths of every system.
    this.anchored = new Set(anchored ?? meshFilesOf(document).filter((file) => win32.isAbsolute(file)));
  }

  get value(): SceneDocument {
    return this.current;
  }

  get meshPaths(): string[] {
    return meshFilesOf(this.current).map((file) => this.pathOf(file));
  }

  get isDirty(): boolean {
    return !isDeepStrictEqual(this.current, this.stored);
  }

  replace(sent: unknown): void {
    const document = acceptDocument(sent);
    const stranger = meshFilesOf(document).find((file) => !this.admitted.has(this.pathOf(file)));
    if (stranger) throw new InputError(`The edit was refused: ${stranger} has not been imported`);
    this.current = document;
  }

  /** Returns what the document is to call the file. */
  admit(path: string): string {
    const { kind, file } = this.openedFrom;
    const written = kind === 'file' ? portableRelative(dirname(file), path) : portable(path);
    // A scene takes a backslash for Windows' separator, so such a name would stand for another file.
    if (this.pathOf(written) !== resolve(path))
      throw new InputError(`${path}: a scene cannot name a file with a backslash in its path. Rename it`);
    this.admitted.add(this.pathOf(written));
    return written;
  }

  admittedPath(file: string): string {
    if (!this.admitted.has(this.pathOf(file))) throw new InputError(`${file} has not been imported`);
    return this.pathOf(file);
  }

  /** Whether something else has written `file`, which this was opened from or last saved to. */
  isChangedIn(file: string): Promise<boolean> {
    return holdsOtherContent(file, this.digest);
  }

  /** Writes `document`, which is this one as it was when the user asked. The file is replaced whole or not at all. */
  async save(document: SceneDocument, target: string): Promise<void> {
    if (!/\.json$/i.test(target)) throw new InputError(`${target}: the name of a scene must end in ${SCENE_ENDING}`);
    if (isBundled(target)) throw new InputError(`${target}: this folder holds Pliant's examples. Save somewhere else`);
    if (await isReadOnly(target)) throw new InputError(`${target}: the file is read-only. Unlock it, or use Save As`);
    const text = sceneText(this.rebased(document, target));
    try {
      await writeFileAtomic(target, text);
    } catch (cause) {
      throw new Error(`${target}: the scene could not be saved (${messageOf(cause)})`, { cause });
    }
    this.stored = document;
    this.digest = contentDigest(text);
  }

  /** All that is needed to open it again as it is now. `origin` is where it was last saved, or else opened. */
  unsavedAt({ kind, file, cacheFolder }: Origin): UnsavedWork {
    const document = file === this.openedFrom.file ? this.current : this.rebased(this.current, file);
    return { origin: { kind, file, cacheFolder }, document, digest: this.digest, anchored: [...this.anchored] };
  }

  private rebased(document: SceneDocument, target: string): SceneDocument {
    return withMeshFiles(document, (file) =>
      this.anchored.has(file) ? file : portableRelative(dirname(target), this.pathOf(file)),
    );
  }

  private pathOf(file: string): string {
    return meshPath(dirname(this.openedFrom.file), file);
  }
}

import { mkdir, realpath } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { InputError } from '../../scene/input-error.ts';
import { messageOf } from '../../scene/message-of.ts';
import type { Draft } from '../draft.ts';
import { SCENE_ENDING } from '../examples.ts';
import { EditedDocument } from '../studio/document/edited-document.ts';
import { fileOrigin } from '../studio/document/origin.ts';

/** Refuses a name for the mended scene before the work is done. */
export async function checkMendedFile({ file }: Draft, out: string): Promise<void> {
  if (!/\.json$/i.test(out)) throw new InputError(`${out}: the name of a scene must end in ${SCENE_ENDING}`);
  if ((await realpath(out).catch(() => undefined)) === (await realpath(file)))
    throw new InputError(`${out}: this is the scene itself, which is left as it is. Give another name`);
}

/** Saves as the app does, so paths to meshes stay right in another folder. */
export async function writeMendedFile({ file }: Draft, document: SceneDocument, out: string): Promise<void> {
  await mkdir(dirname(out), { recursive: true }).catch((error) => {
    throw new InputError(`${out}: its folder could not be made (${messageOf(error)})`);
  });
  await new EditedDocument(fileOrigin(file), { document, stored: document, digest: null }).save(document, resolve(out));
}

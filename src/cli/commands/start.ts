import { loadDraft } from '../../jobs/load.ts';
import { checkMendedFile, writeMendedFile } from '../../jobs/repair/mended-file.ts';
import { frameAsStart } from '../../jobs/start/frame-as-start.ts';
import { applyChanges } from '../../scene/editing/changes.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { EXIT, type Options, type Outcome, type Terminal } from '../context.ts';
import { loadShowing } from '../load-showing.ts';

export async function startCommand(scene: string, options: Options, terminal: Terminal): Promise<Outcome> {
  const out = options.out as string;
  const draft = await loadDraft(scene, options);
  await checkMendedFile(draft, out);
  const shot = await loadShowing(scene, options, terminal);
  const { frame = shot.scene.time.end, trim = false } = options;
  const { changes, notes } = await frameAsStart(draft, shot, { frame, trim }, '--trim');
  const document = structuredClone(draft.document) as SceneDocument;
  applyChanges(document, changes);
  await writeMendedFile(draft, document, out);
  for (const note of notes) terminal.stderr.write(`note: ${note}\n`);
  const objects = shot.objects.flatMap(({ name, body }) => (body.type === 'collider' ? [] : name));
  return {
    status: EXIT.done,
    json: { file: out, frame, objects, notes },
    lines: [`Wrote ${out}, which starts from frame ${frame} of ${scene}.`],
  };
}

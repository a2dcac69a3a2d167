import { createHash } from 'node:crypto';
import { dirname } from 'node:path';
import { openTakes, type Take } from '../../../cache/take.ts';
import { isRecord } from '../../../scene/document.ts';
import type { SceneDocument } from '../../../scene/editing/tree.ts';
import { parseJson } from '../../../scene/json.ts';
import { sceneSchema } from '../../../scene/schema/scene.ts';
import { applySettings } from '../../../scene/set.ts';
import { settingsOf } from '../../../scene/wedging.ts';
import { type Draft, meshPath } from '../../draft.ts';
import { readInput } from '../../read-input.ts';
import type { RunRecord } from '../../wedge/types.ts';
import { withMeshFiles } from '../document/mesh-files.ts';
import type { WedgeRunView, WedgeTakeView } from './view.ts';

/** These change no frame. */
const LOOKS = ['color', 'hidden'];

let lastTakeId = 0;

/** What is on disk of one run, which any process on any machine may be writing. */
export class RunWatch {
  record: RunRecord;
  /** Whether the disk may have changed since the last `look`. */
  isStale = true;
  found: { take: Take; view: WedgeTakeView } | undefined;
  private simulated: string | undefined;
  private wanted: { document: unknown; digest: string | undefined } | undefined;

  constructor(record: RunRecord) {
    this.record = record;
  }

  hear(record: RunRecord): void {
    this.record = record;
    this.isStale = true;
  }

  /** A run whose files are missing or unreadable is shown without frames. */
  async look(): Promise<void> {
    this.isStale = false;
    const { scene, cache, status } = this.record;
    try {
      const [take] = await openTakes(cache);
      if (!take) {
        this.found = undefined;
        return;
      }
      const document = parseJson(await readInput(scene), scene) as SceneDocument;
      const endFrame = sceneSchema.shape.time.parse(document.time).end;
      const lastFrame = Math.min(await take.lastFrame(), endFrame);
      const { found } = this;
      const isSame = found?.take.folder === take.folder && found.take.isLike(take.first);
      const id = isSame && lastFrame >= found.view.lastFrame ? found.view.id : ++lastTakeId;
      // A run's scene is written before it starts. Until it adds a frame or is done, the take is still the old one.
      const isUntouched = id === found?.view.id && lastFrame === found.view.lastFrame && status !== 'done';
      if (!isUntouched) this.simulated = physicsDigest(document, scene);
      this.found = { take, view: { id, firstFrame: take.first.frame, lastFrame, endFrame } };
    } catch {
      this.found = undefined;
    }
  }

  view(draft: Draft): WedgeRunView {
    const { name, values, status, failure, error = null } = this.record;
    const isStopped = failure === 'cancelled';
    return {
      name,
      values,
      status: isStopped ? 'stopped' : status,
      error: isStopped ? null : error,
      outdated: this.found !== undefined && this.simulated !== this.digestIn(draft),
      take: this.found?.view ?? null,
    };
  }

  /** Undefined if the scene can no longer take the run's values. */
  private digestIn({ document, file }: Draft): string | undefined {
    if (!this.wanted || this.wanted.document !== document) {
      this.wanted = { document, digest: undefined };
      try {
        const varied = applySettings(document, settingsOf(this.record.values)) as SceneDocument;
        this.wanted.digest = physicsDigest(varied, file);
      } catch {}
    }
    return this.wanted.digest;
  }
}

/** The same for two documents that differ only in looks, in the end frame, or in the order of their fields. */
function physicsDigest(document: SceneDocument, file: string): string {
  const placed = withMeshFiles(document, (mesh) => meshPath(dirname(file), mesh));
  const time = { ...(isRecord(document.time) && document.time), end: undefined };
  const text = JSON.stringify({ ...placed, time }, (key, part) => {
    if (LOOKS.includes(key)) return undefined;
    return isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
  return createHash('sha256').update(text).digest('hex');
}

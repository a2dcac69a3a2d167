import type { SceneView } from '../../../jobs/studio/state.ts';
import type { WedgeTakeView } from '../../../jobs/studio/wedge/view.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { request } from '../../bridge/bridge.ts';
import { FrameStore } from '../../playback/frame-store.ts';
import { usePlayback } from '../../playback/playback.ts';
import { distanceTo, wholeBudget } from '../../playback/take.ts';
import { together } from '../../viewport/together.ts';
import { type Picture, pictures, tiles } from './tiles.ts';

const NO_SCENE = 'Its cache does not say what its frames are of. Run the wedge again.';

/** A run that is shorter than the timeline holds its first or last frame. */
const frameOf = ({ firstFrame, lastFrame }: WedgeTakeView, playhead: number): number =>
  Math.max(Math.min(playhead, lastFrame), firstFrame);

/**
 * Keeps `pictures` at the playhead until the returned function is called, which frees every frame. All runs change
 * frame together, so playback skips frames before it lets one lag. The latest wish wins, so a scrub builds no queue.
 */
export function feedPictures(): () => void {
  const store = new FrameStore({ budgetBytes: wholeBudget, distanceTo });
  const scenes = new Map<number, Promise<SceneView | null>>();
  let [isBusy, isStale, isEnded] = [false, false, false];

  const positionsOf = (takeId: number, frame: number): Promise<Float32Array | null> =>
    store.get({ key: `${takeId} ${frame}`, frame, fetch: () => request('wedgeFrame', { takeId, frame }) });

  async function pictureOf(take: WedgeTakeView, playhead: number): Promise<Picture | { fault: string } | undefined> {
    const frame = frameOf(take, playhead);
    const shown = pictures.getState().byTake.get(take.id);
    if (shown && 'frame' in shown && shown.frame === frame) return shown;
    if (!scenes.has(take.id)) scenes.set(take.id, request('wedgeScene', { takeId: take.id }));
    try {
      const [scene, positions] = await Promise.all([scenes.get(take.id), positionsOf(take.id, frame)]);
      if (!positions) return undefined;
      if (scene) return { scene, frame, positions };
      scenes.delete(take.id);
      return { fault: NO_SCENE };
    } catch (error) {
      scenes.delete(take.id);
      return { fault: messageOf(error) };
    }
  }

  async function showPlayhead(): Promise<void> {
    const { frame, playing } = usePlayback.getState();
    const takes = tiles.getState().list.map(({ take }) => take);
    for (const id of scenes.keys()) if (!takes.some((take) => take.id === id)) scenes.delete(id);
    const found = await Promise.all(takes.map((take) => pictureOf(take, frame)));
    if (isEnded) return;
    pictures.setState({ byTake: new Map(found.flatMap((one, index) => (one ? [[takes[index].id, one]] : []))) });

    const bytes = found.reduce((sum, one) => sum + (one && 'frame' in one ? one.positions.byteLength : 0), 0);
    if (!playing || 2 * bytes > wholeBudget()) return;
    // A frame that cannot be read is reported when its turn comes.
    for (const take of takes)
      if (frame < take.lastFrame) positionsOf(take.id, frameOf(take, frame + 1)).catch(() => {});
  }

  async function update(): Promise<void> {
    isStale = true;
    if (isBusy) return;
    isBusy = true;
    // Tiles are removed and added again within one React commit.
    await Promise.resolve();
    while (isStale && !isEnded) {
      isStale = false;
      await showPlayhead();
    }
    isBusy = false;
  }

  update();
  return together(
    tiles.subscribe(update),
    usePlayback.subscribe(({ frame }, before) => frame !== before.frame && update()),
    () => {
      isEnded = true;
      pictures.setState({ byTake: new Map() });
    },
  );
}

import { type RootState, useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect, useState } from 'react';
import { treeEntries } from '../../../scene/editing/tree.ts';
import { useDocument } from '../../state/document.ts';
import { drawnLens, Lens } from '../../viewport/camera/lens.ts';
import { followPointer } from '../../viewport/camera/pointer.ts';
import type { Rig } from '../../viewport/camera/rig.ts';
import { focusOf } from '../../viewport/focus.ts';
import { useViewport } from '../../viewport/settings.ts';
import { together } from '../../viewport/together.ts';
import { lookOf } from '../../viewport/world/looks.ts';
import { World } from '../../viewport/world/world.ts';
import { feedPictures } from './feed.ts';
import { pictures, tiles } from './tiles.ts';

/** By take. */
type Worlds = Map<number, World>;

/** With a priority, the canvas leaves the drawing to us. */
const DRAWS_ITSELF = 1;

/** Draws each run in its tile, all with the viewport's one camera and lights. */
export function WedgeLayer({ rig }: { rig: Rig }): null {
  const three = useThree((state) => state.get);
  const [worlds] = useState<Worlds>(() => new Map());

  useLayoutEffect(() => {
    const redraw = (): void => three().invalidate();
    const follow = (): void => {
      showPictures(worlds);
      redraw();
    };
    redraw();
    return together(
      ...[pictures, useDocument, useViewport].map((store) => store.subscribe(follow)),
      tiles.subscribe(redraw),
      followTileUnderPointer(rig, worlds),
      // Its end empties the pictures, which leaves no world in use.
      feedPictures(),
      follow,
    );
  }, [three, rig, worlds]);

  useFrame((state) => drawTiles(state, rig, worlds), DRAWS_ITSELF);
  return null;
}

function showPictures(worlds: Worlds): void {
  const { byTake } = pictures.getState();
  const { document } = useDocument.getState();
  const { grid, wireframe, orthographic, cutaway, cut } = useViewport.getState();
  const entries = new Map(document ? treeEntries(document).map((entry) => [entry.object.name, entry]) : []);
  for (const [id, world] of worlds) {
    if ('scene' in (byTake.get(id) ?? {})) continue;
    world.dispose();
    worlds.delete(id);
  }
  for (const [id, picture] of byTake) {
    if ('fault' in picture) continue;
    const { scene, positions: frame } = picture;
    const world = worlds.get(id) ?? new World();
    const looks = scene.objects.map((built) => lookOf(built, entries.get(built.name), [], false));
    const settings = { grid, wireframe, orthographic, cut: cutaway ? cut : null, heat: null };
    world.show({ scene, frame, looks, waiting: [], ...settings });
    worlds.set(id, world);
  }
}

function drawTiles(state: RootState, rig: Rig, worlds: Worlds): void {
  const { gl, scene, camera, size } = state;
  const canvas = gl.domElement.getBoundingClientRect();
  gl.render(scene, camera);
  gl.setScissorTest(true);
  let lens: Lens | undefined;
  for (const { element, take } of tiles.getState().list) {
    const world = worlds.get(take.id);
    const { left, bottom, width, height } = element.getBoundingClientRect();
    if (!world || width < 1 || height < 1) continue;
    const place = [left - canvas.left, canvas.bottom - bottom, width, height] as const;
    rig.fit(width / height);
    lens = new Lens(camera, { width, height });
    gl.setViewport(...place);
    gl.setScissor(...place);
    scene.add(world.root);
    world.prepareToDraw(gl, camera, focusOf(state));
    gl.render(scene, camera);
    scene.remove(world.root);
  }
  gl.setScissorTest(false);
  gl.setViewport(0, 0, size.width, size.height);
  if (lens) drawnLens.setState({ lens });
}

/** The controls measure a drag or a zoom by their element, so they go to whichever tile has the pointer. */
function followTileUnderPointer(rig: Rig, worlds: Worlds): () => void {
  let followed: { world: World; stop: () => void } | undefined;
  const onMove = ({ target, buttons }: PointerEvent): void => {
    const tile = tiles.getState().list.find(({ element }) => element === target);
    const world = tile && worlds.get(tile.take.id);
    if (!world || world === followed?.world || (buttons !== 0 && followed)) return;
    followed?.stop();
    followed = { world, stop: followPointer(tile.element, rig, world) };
  };
  window.addEventListener('pointermove', onMove);
  return () => {
    window.removeEventListener('pointermove', onMove);
    followed?.stop();
  };
}

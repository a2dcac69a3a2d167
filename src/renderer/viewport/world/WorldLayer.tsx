import { useFrame, useThree } from '@react-three/fiber';
import { type ReactElement, useLayoutEffect } from 'react';
import { usePlayback } from '../../playback/playback.ts';
import { shownFrame } from '../../playback/shown-frame.ts';
import { useDocument } from '../../state/document.ts';
import { useStudio } from '../../state/studio.ts';
import { focusOf } from '../focus.ts';
import { heatMap, paintedMap } from '../heat-map.ts';
import { followSequences } from '../sequence-shapes.ts';
import { useViewport } from '../settings.ts';
import { currentlyDrawn, previewedFrame, sequenceShapes } from '../shown.ts';
import { together } from '../together.ts';
import type { World } from './world.ts';

/** Keeps the world as the stores have it. A frame is in the buffers by the time `shownFrame.setState` returns. */
export function WorldLayer({ world }: { world: World }): ReactElement {
  const invalidate = useThree((three) => three.invalidate);

  useLayoutEffect(() => {
    let previewed: number | null = null;
    const follow = (): void => {
      previewed = previewedFrame();
      showCurrent(world);
      invalidate();
    };
    follow();
    return together(
      followSequences(),
      ...[shownFrame, sequenceShapes, heatMap, paintedMap, useDocument, useViewport].map((store) =>
        store.subscribe(follow),
      ),
      usePlayback.subscribe(() => previewedFrame() !== previewed && follow()),
      useStudio.subscribe(({ scene }, before) => {
        if (previewedFrame() !== previewed || (previewed !== null && scene !== before.scene)) follow();
      }),
    );
  }, [world, invalidate]);

  useFrame((three) => world.prepareToDraw(three.gl, three.camera, focusOf(three)));
  return <primitive object={world.root} />;
}

function showCurrent(world: World): void {
  const drawn = currentlyDrawn();
  if (!drawn) return;
  const { scene: edited, outdatedScene } = useStudio.getState();
  const { grid, wireframe, orthographic, cutaway, cut } = useViewport.getState();
  const map = paintedMap.getState().map ?? heatMap.getState().map;
  world.show({
    ...drawn,
    waiting: [edited, outdatedScene].filter((other) => other !== null),
    grid,
    wireframe,
    orthographic,
    cut: cutaway ? cut : null,
    heat: map?.scene === shownFrame.getState().scene ? map : null,
  });
}

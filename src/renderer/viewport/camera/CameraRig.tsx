import { useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect } from 'react';
import { useViewport } from '../settings.ts';
import { together } from '../together.ts';
import type { World } from '../world/world.ts';
import { followFraming } from './framing.ts';
import { drawnLens, Lens } from './lens.ts';
import { followPointer } from './pointer.ts';
import type { Rig } from './rig.ts';

/** Before every other part of a picture, because they all read the camera. */
const FIRST = -1;

/** Makes the rig the canvas's camera and default controls. Without a world, it leaves the pointer to others. */
export function CameraRig({ rig, world }: { rig: Rig; world: World | null }): null {
  const three = useThree((state) => state.get);
  const orthographic = useViewport((settings) => settings.orthographic);
  const camera = orthographic ? rig.orthographic : rig.perspective;

  useLayoutEffect(() => three().set({ camera }), [three, camera]);

  useLayoutEffect(() => {
    const { controls } = rig;
    const { size, set, invalidate } = three();
    const redraw = (): void => invalidate();
    controls.addEventListener('change', redraw);
    set({ controls });
    rig.fit(size.width / size.height);
    return together(followFraming(rig), () => {
      controls.removeEventListener('change', redraw);
      drawnLens.setState({ lens: null });
    });
  }, [three, rig]);

  useLayoutEffect(() => (world ? followPointer(three().gl.domElement, rig, world) : undefined), [three, rig, world]);

  useFrame(({ size }) => {
    rig.fit(size.width / size.height);
    drawnLens.setState({ lens: new Lens(camera, size) });
  }, FIRST);
  return null;
}

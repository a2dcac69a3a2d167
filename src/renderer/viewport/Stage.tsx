import { Canvas, type RootState } from '@react-three/fiber';
import { type ReactElement, useEffect, useState } from 'react';
import { Placard } from '../controls/Placard.tsx';
import { GhostLayer } from '../fit/GhostLayer.tsx';
import { LiveLayer } from '../live/LiveLayer.tsx';
import { OverlayLayer } from '../overlays/OverlayLayer.tsx';
import { PaintLayer } from '../paint/PaintLayer.tsx';
import { PinLayer } from '../pins/PinLayer.tsx';
import { useIsComparing } from '../playback/comparison.ts';
import { FilmCamera } from '../playblast/FilmCamera.tsx';
import { CrossingLayer } from '../repair/CrossingLayer.tsx';
import { SeamLayer } from '../sewing/SeamLayer.tsx';
import { WedgeLayer } from '../wedge/compare/WedgeLayer.tsx';
import { CameraRig } from './camera/CameraRig.tsx';
import { Rig } from './camera/rig.ts';
import { canvasSettings } from './canvas-settings.ts';
import { BACKGROUND_COLOR } from './colors.ts';
import { selectClicked } from './picking.ts';
import { Lights } from './world/Lights.tsx';
import { WorldLayer } from './world/WorldLayer.tsx';
import { World } from './world/world.ts';

/** The 3D picture. It is drawn only when something in it changes. */
export function Stage({ onRestart }: { onRestart: () => void }): ReactElement {
  const [{ settings, world, rig }] = useState(() => ({
    settings: canvasSettings(),
    world: new World(),
    rig: new Rig(),
  }));
  const [isLost, setLost] = useState(false);
  const isComparing = useIsComparing();
  useEffect(() => () => world.dispose(), [world]);

  // Three sends everything to the GPU again by itself, but only when it is asked to draw.
  const watchContext = ({ gl, invalidate }: RootState): void => {
    gl.domElement.addEventListener('webglcontextlost', () => setLost(true));
    gl.domElement.addEventListener('webglcontextrestored', () => {
      setLost(false);
      invalidate();
    });
  };
  const trouble = settings ? 'The graphics driver has dropped the picture.' : 'WebGL 2 is not available here.';
  return (
    <>
      {settings && (
        <Canvas
          {...settings}
          frameloop="demand"
          shadows="percentage"
          camera={rig.perspective}
          flat
          onCreated={watchContext}
          // Bodies take no pointer events, so moving over them costs nothing and a layer's own handlers come first.
          onPointerMissed={(event) => selectClicked(world, event)}
        >
          <color attach="background" args={[BACKGROUND_COLOR]} />
          <CameraRig rig={rig} world={isComparing ? null : world} />
          <Lights />
          {isComparing ? (
            <WedgeLayer rig={rig} />
          ) : (
            <>
              <WorldLayer world={world} />
              <LiveLayer world={world} />
              <GhostLayer />
              <CrossingLayer />
              <OverlayLayer />
              <FilmCamera rig={rig} world={world}>
                <SeamLayer />
                <PinLayer />
                <PaintLayer />
              </FilmCamera>
            </>
          )}
        </Canvas>
      )}
      {(isLost || !settings) && (
        <div className="viewport-trouble">
          <Placard title="The viewport cannot draw" text={`${trouble} Editing, Simulate and Export still work.`}>
            <button type="button" className="button primary" onClick={onRestart}>
              Restart Viewport
            </button>
          </Placard>
        </div>
      )}
    </>
  );
}

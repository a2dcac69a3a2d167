import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { useStudio } from '../state/studio.ts';
import type { World } from '../viewport/world/world.ts';
import { listenForGrabs } from './grab.ts';

/** Gives the canvas's pointer to a live session, once that shows its own frames. */
export function LiveLayer({ world }: { world: World }): null {
  const canvas = useThree(({ gl }) => gl.domElement);
  const id = useStudio(({ live }) => (live?.device ? live.id : null));
  useEffect(() => (id === null ? undefined : listenForGrabs(id, canvas, world)), [id, canvas, world]);
  return null;
}

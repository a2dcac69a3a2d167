import type { RootState } from '@react-three/fiber';
import { Vector3 } from 'three';

const ORIGIN = new Vector3();

/**
 * The point that the camera orbits, and its distance. Shadows, the grid and the clipping planes go by these and not by
 * the scene's size, so a far object spoils nothing nearby and nothing shimmers during playback.
 */
export function focusOf({ camera, controls }: RootState): { target: Vector3; distance: number } {
  const target = controls && 'target' in controls ? (controls.target as Vector3) : ORIGIN;
  return { target, distance: camera.position.distanceTo(target) };
}

import { fallingArch, standingArch } from './arch.ts';
import { curtainScene } from './curtain.ts';
import { dolphinScene } from './dolphin.ts';
import { dressScene } from './dress.ts';
import { ERLEBEN_SCENES } from './erleben.ts';
import { foxScene } from './fox.ts';
import type { Scene } from './scene.ts';
import { skirtScene } from './skirt.ts';
import { matScene, rodsScene } from './twists.ts';

export const SCENES: Record<string, Scene> = {
  ...Object.fromEntries([0.01, 0.02, 0.03, 0.04, 0.05].map((step) => [`dolphin-${step}`, dolphinScene(step)])),
  rods: rodsScene,
  mat: matScene,
  skirt: skirtScene,
  dress: dressScene,
  curtain: curtainScene,
  fox: foxScene,
  'arch-standing': standingArch(20),
  'arch-frictionless': fallingArch,
  ...ERLEBEN_SCENES,
};

/** A name stands for that scene, or for the family whose names start with it, such as `dolphin`. */
export const scenesNamed = (name: string): string[] =>
  Object.keys(SCENES).filter((scene) => scene === name || scene.startsWith(`${name}-`));

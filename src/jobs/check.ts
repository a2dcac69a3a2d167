import { locateFault } from '../scene/input-error.ts';
import { pinAnimation, shortSequences } from './checks/animation.ts';
import { belowGround } from './checks/below-ground.ts';
import { crossedFillings } from './checks/crossed-fillings.ts';
import { crossings } from './checks/crossings.ts';
import { enclosed } from './checks/enclosed.ts';
import { facelessColliders } from './checks/faceless-colliders.ts';
import { farFromOrigin } from './checks/far-from-origin.ts';
import { invertedStart } from './checks/inverted-start.ts';
import { loadingNotes } from './checks/loading-notes.ts';
import { idleMaps, mapLengths } from './checks/maps.ts';
import { negativePoissonRatio } from './checks/negative-poisson-ratio.ts';
import { nothingToSimulate } from './checks/nothing-to-simulate.ts';
import { pinSelections } from './checks/pin-selections.ts';
import { pressure } from './checks/pressure.ts';
import type { Check, Problem } from './checks/problem.ts';
import { looseThreads, seamSides } from './checks/seams.ts';
import { shortEdges } from './checks/short-edges.ts';
import { strainLimits } from './checks/strain-limits.ts';
import { thicknessOverlaps, thicknessWithIpc } from './checks/thickness.ts';
import { unlikelySize } from './checks/unlikely-size.ts';
import { unusedVertices } from './checks/unused-vertices.ts';
import type { Shot } from './shot/shot.ts';

export type { Problem };

const CHECKS: Check[] = [
  nothingToSimulate,
  crossings,
  crossedFillings,
  belowGround,
  enclosed,
  invertedStart,
  thicknessWithIpc,
  thicknessOverlaps,
  pinSelections,
  pinAnimation,
  mapLengths,
  idleMaps,
  seamSides,
  looseThreads,
  shortEdges,
  farFromOrigin,
  unlikelySize,
  negativePoissonRatio,
  strainLimits,
  pressure,
  facelessColliders,
  loadingNotes,
  unusedVertices,
  shortSequences,
];

/** What would stop a run (an `error`), spoil it (a `warning`) or may surprise (a `note`). */
export const findProblems = (shot: Shot): Problem[] => CHECKS.flatMap((check) => [...check(shot)]);

/** The same, with messages that start with the file and the object. */
export const checkShot = (shot: Shot): Problem[] =>
  findProblems(shot).map((problem) => locateFault(shot.label, problem));

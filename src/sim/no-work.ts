import type { AdvanceReport } from './types.ts';

export const NO_WORK: AdvanceReport = {
  steps: 0,
  newtonIterations: 0,
  linearIterations: 0,
  unconvergedSteps: 0,
  maxContacts: 0,
  minDistance: null,
  seconds: { collision: 0, assembly: 0, solve: 0, ccd: 0, lineSearch: 0 },
};

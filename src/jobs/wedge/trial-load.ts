import { InputError } from '../../scene/input-error.ts';
import type { Draft } from '../draft.ts';
import { buildShot } from '../load.ts';
import type { FillingWatcher } from '../shot/filling-store.ts';
import type { Fillings } from '../shot/filling-types.ts';
import { runDraft } from './plan.ts';
import type { PlannedRun, WedgePlan } from './types.ts';

/**
 * Finds a fault that every run would have, such as a missing mesh, before any starts. The first and the last run differ
 * in every varied value, so a fault that both have is the scene's. The draft comes back with the solids that were filled.
 */
export async function loadOnTrial(draft: Draft, { runs }: WedgePlan, watcher: FillingWatcher): Promise<Draft> {
  const fillings: Fillings = { ...draft.fillings };
  const filled = { ...draft, fillings };
  const onMade = async (made: Fillings): Promise<void> => void Object.assign(fillings, made);
  const faultOf = async (run: PlannedRun): Promise<InputError | undefined> => {
    try {
      await buildShot(runDraft(filled, run), { ...watcher, onMade });
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const valid = runs.filter(({ refusal }) => !refusal);
  const fault = await faultOf(valid[0]);
  if (fault && fault.message === (await faultOf(valid[valid.length - 1]))?.message) throw fault;
  return filled;
}

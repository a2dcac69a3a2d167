import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../../scene/testing/temporary-folder.ts';
import { answer } from '../answer.ts';
import { studioHandlers } from '../handlers.ts';
import { INSTALLATION } from '../installation.ts';
import type { StudioState } from '../state.ts';
import { Studio } from '../studio.ts';

/** Gives the test a user's cache and configuration folders of its own, and returns the first. */
export function privateUserCache(): string {
  const folder = temporaryFolder();
  vi.stubEnv('XDG_CACHE_HOME', folder);
  vi.stubEnv('XDG_CONFIG_HOME', temporaryFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  return `${folder}/pliant`;
}

const anyFile = (studio: Studio) => studioHandlers(studio, async (path) => path);

/** A studio with the real worker, which `npm test` builds first, driven as a window would. */
export async function openStudio(scene?: string, options = {}, script = INSTALLATION.worker, handlersFor = anyFile) {
  const studio = new Studio({ node: process.execPath, script }, scene, { backend: 'cpu', threads: 1, ...options });
  onTestFinished(() => studio.close());
  const handlers = handlersFor(studio);
  const changes: Partial<StudioState>[] = [];
  studio.store.subscribe((change) => changes.push(change));

  const call = async (name: string, args = {}) => {
    const reply = await answer(handlers, name, args);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  };
  const until = (holds: (state: StudioState) => unknown): Promise<StudioState> =>
    vi.waitUntil(() => holds(studio.store.state) && studio.store.state, { timeout: 60_000, interval: 10 });
  const settled = () => until(({ opening, checking }) => !opening && !checking);
  /** Takes a whole document, or a function that changes a copy of the present one. */
  const send = (change) => {
    const { source, document: present } = studio.store.state;
    const document = typeof change === 'function' ? structuredClone(present.value) : change;
    if (typeof change === 'function') change(document);
    return call('edit', { sourceId: source.id, author: 'test', document });
  };
  return {
    studio,
    changes,
    call,
    until,
    settled,
    send,
    edit: (change) => send(change).then(settled),
    simulate: (fresh = false) => call('simulate', { fresh }).then(() => until(({ run }) => !run)),
    opened: await settled(),
  };
}

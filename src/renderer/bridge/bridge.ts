import type { Arguments, Bridge, RequestName, Result } from '../../jobs/studio/protocol.ts';
import { socketBridge } from './socket-bridge.ts';

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    pliant?: Bridge;
  }
}

export const bridge: Bridge = window.pliant ?? socketBridge();

/** Rejects with a message that is fit to show. */
export async function request<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Result<Name>> {
  const reply = await bridge.call(name, args);
  if ('error' in reply) throw new Error(reply.error);
  return reply.result as Result<Name>;
}

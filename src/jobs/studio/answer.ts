import { messageOf } from '../../scene/message-of.ts';
import { type Arguments, REQUESTS, type Reply, type RequestName, type Result } from './protocol.ts';

/** A host leaves out the requests that it does not offer. */
export type Handlers = {
  [Name in RequestName]?: (args: Arguments<Name>) => Result<Name> | Promise<Result<Name>>;
};

/** The one way in from a window. It trusts neither the name nor the arguments, and never throws. */
export async function answer(handlers: Handlers, name: unknown, args: unknown): Promise<Reply> {
  if (!isRequest(name) || !handlers[name]) return { error: 'Pliant does not offer that request here' };
  const parsed = REQUESTS[name].safeParse(args);
  if (!parsed.success) return { error: `The request "${name}" has the wrong arguments` };
  try {
    const handler = handlers[name] as (args: unknown) => unknown;
    return { result: await handler(parsed.data) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

const isRequest = (name: unknown): name is RequestName => typeof name === 'string' && Object.hasOwn(REQUESTS, name);

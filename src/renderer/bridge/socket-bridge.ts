import { decode } from 'cbor2';
import type { Bridge, Reply, SocketMessage, StudioEvent } from '../../jobs/studio/protocol.ts';
import { upload } from './upload.ts';

const LOST = 'The connection to "pliant serve" was lost. If it is still running, reload this page.';

/** The bridge in a browser. The page's own address holds the token, so the socket's is relative to it. */
export function socketBridge(): Bridge {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  const settled = new Promise((resolve) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('close', resolve);
  });
  const waiting = new Map<number, (reply: Reply) => void>();
  const listeners: ((event: StudioEvent) => void)[] = [];
  let lastId = 0;
  /** The request that the next message answers with a bare frame. */
  let frameFor: number | null = null;

  const emit = (event: StudioEvent): void => {
    for (const listener of listeners) listener(event);
  };
  socket.addEventListener('message', ({ data }) => {
    const id = frameFor;
    frameFor = typeof data === 'string' ? Number(data) : null;
    if (frameFor !== null) return;
    const message: SocketMessage =
      id === null ? decode(new Uint8Array(data)) : { id, reply: { result: new Float32Array(data) } };
    if ('event' in message) return emit(message.event);
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  socket.addEventListener('close', () => {
    for (const resolve of waiting.values()) resolve({ error: LOST });
    emit({
      type: 'change',
      changes: {
        failure: LOST,
        opening: false,
        checking: false,
        filling: null,
        run: null,
        live: null,
        exporting: null,
      },
    });
  });

  return {
    host: 'browser',
    async call(name, args) {
      await settled;
      if (socket.readyState !== WebSocket.OPEN) return { error: LOST };
      const id = ++lastId;
      socket.send(JSON.stringify({ id, name, args }));
      return new Promise((resolve) => waiting.set(id, resolve));
    },
    deliver: upload,
    subscribe: (listener) => void listeners.push(listener),
  };
}

import { contextBridge, ipcRenderer } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../jobs/studio/channels.ts';
import type { Bridge, StudioEvent } from '../jobs/studio/protocol.ts';

const bridge: Bridge = {
  host: 'desktop',
  call: (name, args) => ipcRenderer.invoke(CALL_CHANNEL, name, args),
  subscribe(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_sender, event: StudioEvent) => listener(event));
  },
};

contextBridge.exposeInMainWorld('pliant', bridge);

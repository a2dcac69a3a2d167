import { z } from 'zod';
import type { StudioState } from './state.ts';

const nothing = z.strictObject({});
const label = z.string().min(1).max(200);
const path = z
  .string()
  .min(1)
  .max(4096)
  .refine((text) => !text.includes('\0'));
const exportFormat = z.enum(['alembic', 'obj']);

const menuItem = z.strictObject({
  id: label,
  menu: z.enum(['File', 'Examples', 'Simulation', 'Playback', 'View']),
  label,
  /** An Electron accelerator. */
  shortcut: label.optional(),
  enabled: z.boolean(),
});

/** Everything that a window may ask, with the arguments that it must give. */
export const REQUESTS = {
  state: nothing,
  examples: nothing,
  openExample: z.strictObject({ name: label }),
  openFile: z.strictObject({ path }),
  reload: nothing,
  frame: z.strictObject({ cacheId: z.int(), frame: z.int() }),
  simulate: z.strictObject({ fresh: z.boolean() }),
  stop: nothing,
  export: z.strictObject({ path, format: exportFormat, colliders: z.boolean() }),
  cancelExport: nothing,
  dismissFailure: nothing,
  // Only on the desktop.
  pickScene: nothing,
  pickExport: z.strictObject({ format: exportFormat }),
  showMenu: z.strictObject({ items: z.array(menuItem).max(200) }),
  // Only in a browser.
  listFolder: z.strictObject({ path }),
};

/** A request that is not here has no result. Long jobs report through the state. */
interface Results {
  state: StudioState;
  examples: string[];
  /** Null if that cache has been replaced, or lacks the frame. */
  frame: Float32Array | null;
  /** Null if the user cancelled. */
  pickScene: string | null;
  pickExport: string | null;
  listFolder: FolderListing;
}

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type Result<Name extends RequestName> = Name extends keyof Results ? Results[Name] : unknown;
export type Reply = { result: unknown } | { error: string };

export type ExportFormat = z.infer<typeof exportFormat>;
export type MenuItem = z.infer<typeof menuItem>;

export interface FolderListing {
  /** The name of the served folder. */
  root: string;
  folders: string[];
  files: string[];
}

export type StudioEvent = { type: 'change'; changes: Partial<StudioState> } | { type: 'command'; id: string };

/** All that a window has of the world: Electron's preload script provides it, or a WebSocket to `pliant serve`. */
export interface Bridge {
  host: 'desktop' | 'browser';
  call<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Reply>;
  subscribe(listener: (event: StudioEvent) => void): void;
}

/** What `pliant serve` sends over its socket, as CBOR. It receives `{ id, name, args }` as JSON. */
export type SocketMessage = { id: number; reply: Reply } | { event: StudioEvent };

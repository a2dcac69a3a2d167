import { z } from 'zod';
import type { MeshDescription } from '../../formats/describe.ts';
import type { RecordedDrag } from '../../scene/dragging.ts';
import type { Change } from '../../scene/editing/changes.ts';
import type { RepairEdit } from '../../scene/editing/repair.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { EXPORT_FORMAT_IDS, VERTEX_FIELDS } from '../../scene/exporting.ts';
import { VIDEO_FORMATS } from '../../scene/video-formats.ts';
import type { ContactProbe, FrameAnalysis } from '../../sim/analysis/types.ts';
import { LIVE_REQUESTS, type LiveFrame } from './live/requests.ts';
import { windowPreferences } from './preferences/schema.ts';
import type { FrameReport, ProblemView, SceneView, StudioState } from './state.ts';
import { WEDGE_REQUESTS } from './wedge/requests.ts';

const nothing = z.strictObject({});
const label = z.string().min(1).max(200);
const path = z
  .string()
  .min(1)
  .max(4096)
  .refine((text) => !text.includes('\0'));
const exportFormat = z.enum(EXPORT_FORMAT_IDS);
const videoFormat = z.enum(VIDEO_FORMATS);
const writtenFormat = z.enum([...exportFormat.options, ...VIDEO_FORMATS, 'scene']);

const cachedFrame = { cacheId: z.int(), frame: z.int() };
const analysisWish = z.strictObject({
  contacts: z.boolean(),
  field: z.enum(['gap', 'speed', 'strain', 'elasticEigenvalue']).nullable(),
});

const menuItem = z.strictObject({
  id: label,
  menu: z.enum([
    'File',
    'Recent',
    'Examples',
    'Edit',
    'Add',
    'Tools',
    'Simulation',
    'Playback',
    'View',
    'Overlays',
    'Window',
  ]),
  label,
  /** An Electron accelerator. */
  shortcut: label.optional(),
  group: label.optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

/** Everything that a window may ask, with the arguments that it must give. */
export const REQUESTS = {
  state: nothing,
  examples: nothing,
  setPreferences: windowPreferences.partial(),
  missingRecent: nothing,
  forgetRecent: z.strictObject({ paths: z.array(path) }),
  dismissFailure: nothing,
  discardRecovery: z.strictObject({ id: z.uuid() }),

  // Each of these drops the open scene, saved or not.
  newScene: nothing,
  openExample: z.strictObject({ name: label }),
  openFile: z.strictObject({ path }),
  reload: nothing,
  closeScene: nothing,
  recover: z.strictObject({ id: z.uuid() }),

  /** Replaces the document of the source with that id. Requests that follow it act on the new one. */
  edit: z.strictObject({ sourceId: z.int(), author: label, document: z.custom<SceneDocument>() }),
  /** Whether something else has written the scene's file since it was opened or last saved. */
  isChangedOnDisk: nothing,
  /** Without a path, to the scene's own file. If that has changed on disk, it takes `overwrite`. */
  save: z.strictObject({ path: path.optional(), overwrite: z.boolean().optional() }),
  /** Reads a mesh file that the user chose, and lets the document name it from then on. */
  admitMesh: z.strictObject({ path }),
  /** Of a file that the document names, as it writes it. */
  meshNames: z.strictObject({ file: path }),
  animationNames: z.strictObject({ file: path }),
  cancelFilling: nothing,

  simulate: z.strictObject({ fresh: z.boolean() }),
  stop: nothing,
  frame: z.strictObject(cachedFrame),
  /** Of the cached frames from this one on. */
  frameReports: z.strictObject(cachedFrame),
  analyse: z.strictObject({ ...cachedFrame, wish: analysisWish }),
  probe: z.strictObject({ ...cachedFrame, contact: z.int().nonnegative() }),
  export: z.strictObject({
    path,
    format: exportFormat,
    objects: z.array(z.string()).min(1),
    firstFrame: z.int(),
    lastFrame: z.int(),
    fields: z.array(z.enum(VERTEX_FIELDS)).optional(),
  }),
  cancelExport: nothing,
  /** A piece of a playblast. The first has the offset 0, and the last replaces the file. */
  saveVideo: z.strictObject({
    path,
    format: videoFormat,
    offset: z.int().nonnegative(),
    base64: z.string(),
    isLast: z.boolean(),
  }),
  sequenceShapes: z.strictObject({ frame: z.int() }),
  /** The path is that of an Alembic file, or of any frame of an OBJ sequence. */
  readTarget: z.strictObject({ path }),
  fit: z.strictObject({ path, parameters: z.array(z.string()).min(1) }),
  stopFit: nothing,
  /** It answers when it has ended, and leaves the edit to the window. Any other edit cancels it. */
  repair: nothing,
  cancelRepair: nothing,
  /** It leaves the edit to the window. */
  frameAsStart: z.strictObject({ frame: z.int(), trim: z.boolean() }),
  ...LIVE_REQUESTS,
  ...WEDGE_REQUESTS,
  /** The path is that of its summary. */
  openWedge: z.strictObject({ path }),

  // Only on the desktop.
  pickScene: nothing,
  pickMesh: nothing,
  pickTarget: nothing,
  pickWedge: nothing,
  pickSave: nothing,
  pickExport: z.strictObject({ format: exportFormat }),
  pickVideo: z.strictObject({ format: videoFormat }),
  showMenu: z.strictObject({ items: z.array(menuItem).max(200) }),
  // Only in a browser.
  listFolder: z.strictObject({ path }),
  /** Whether saving or exporting to the path would replace a file, and the name that it would really have. */
  planWrite: z.strictObject({ path, format: writtenFormat }),
};

/** A request that is not here has no result. Long jobs report through the state. */
interface Results {
  state: StudioState;
  examples: string[];
  /** The recent files that are no longer there. */
  missingRecent: string[];
  /** Null if that cache has been replaced, or lacks the frame. */
  frame: Float32Array | null;
  frameReports: FrameReport[];
  analyse: FrameAnalysis | null;
  probe: ContactProbe | null;
  isChangedOnDisk: boolean;
  admitMesh: MeshFile;
  meshNames: string[];
  animationNames: string[];
  sequenceShapes: SequenceShape[];
  readTarget: TargetView;
  live: RecordedDrag | null;
  /** Null once that session has ended. */
  liveFrame: LiveFrame | null;
  wedgeScene: SceneView | null;
  wedgeFrame: Float32Array | null;
  /** Null if it was cancelled, or failed to run. */
  repair: RepairView | null;
  frameAsStart: Change[];
  /** Null if the user cancelled. */
  pickScene: string | null;
  pickMesh: string | null;
  pickTarget: string | null;
  pickWedge: string | null;
  pickSave: string | null;
  pickExport: string | null;
  pickVideo: string | null;
  listFolder: FolderListing;
  planWrite: { path: string; replaces: boolean };
}

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type Result<Name extends RequestName> = Name extends keyof Results ? Results[Name] : unknown;
export type Reply = { result: unknown } | { error: string };

export type WrittenFormat = z.infer<typeof writtenFormat>;
export type MenuItem = z.infer<typeof menuItem>;

export interface MeshFile {
  /** What to write in `geometry.file`. */
  file: string;
  /** The file's name without its ending. */
  title: string;
  meshes: MeshDescription[];
  /** If it is one of a run of numbered files: what to write for them all, their name and their frames. */
  sequence?: { file: string; title: string; first: number; last: number };
}

/** A deforming collider of the edited scene at one frame, before any motion. */
export interface SequenceShape {
  name: string;
  positions: Float32Array;
}

/** The animation that a fit is to reproduce, with all its objects as one mesh. */
export interface TargetView {
  name: string;
  /** The scene's objects that it has. */
  objects: string[];
  firstFrame: number;
  frames: Float32Array[];
  triangles: Uint32Array;
}

export interface RepairView {
  edits: RepairEdit[];
  /** Notes on how far each object moved, or errors that say why it could not finish. */
  findings: ProblemView[];
}

export interface FolderListing {
  /** The name of the served folder. */
  root: string;
  folders: string[];
  files: string[];
}

export type StudioEvent =
  { type: 'change'; changes: Partial<StudioState> } | { type: 'command'; id: string } | { type: 'open'; path: string };

/** All that a window has of the world: Electron's preload script provides it, or a WebSocket to `pliant serve`. */
export interface Bridge {
  host: 'desktop' | 'browser';
  call<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Reply>;
  /** Makes a dropped file one that the window may name. The result is its path. A browser sends `siblings` too. */
  deliver(file: File, siblings?: File[]): Promise<Reply>;
  subscribe(listener: (event: StudioEvent) => void): void;
}

/**
 * What `pliant serve` sends over its socket, as CBOR. It receives `{ id, name, args }` as JSON.
 * A frame is spared the copies that CBOR makes: its id goes as a text message, and its bare bytes as the next.
 */
export type SocketMessage = { id: number; reply: Reply } | { event: StudioEvent };

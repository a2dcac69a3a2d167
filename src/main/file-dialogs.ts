import { basename, dirname, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import { wouldReplace, writtenName } from '../cli/host/written-file.ts';
import type { WrittenFormat } from '../jobs/studio/protocol.ts';
import type { Store } from '../jobs/studio/store.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../scene/exporting.ts';
import { TARGET_ENDINGS } from '../scene/fitting.ts';
import { MESH_ENDINGS } from '../scene/mesh.ts';
import { isVideoFormat, type VideoFormat } from '../scene/video-formats.ts';
import type { PickedFiles } from './picked-files.ts';

const READING_TITLES = {
  scene: 'Open a scene',
  mesh: 'Choose a mesh',
  target: 'Choose a target',
  wedge: "Open a wedge's summary.json",
};

const FILTERS: Record<keyof typeof READING_TITLES, FileFilter> = {
  scene: { name: 'Pliant scenes', extensions: ['json'] },
  wedge: { name: 'Wedge summaries', extensions: ['json'] },
  mesh: { name: 'Meshes', extensions: MESH_ENDINGS.map((ending) => ending.slice(1)) },
  target: { name: 'Animations', extensions: TARGET_ENDINGS.map((ending) => ending.slice(1)) },
};

function exportFilter(format: ExportFormat | VideoFormat): FileFilter {
  if (isVideoFormat(format)) return { name: 'Video', extensions: [format] };
  const { label, ending } = EXPORT_FORMATS[format];
  return { name: label, extensions: [ending.slice(1)] };
}

/** The system's file dialogs. Each gives null if the user cancels. */
export class FileDialogs {
  private readonly window: BrowserWindow;
  private readonly store: Store;
  private readonly picked: PickedFiles;

  constructor(window: BrowserWindow, store: Store, picked: PickedFiles) {
    this.window = window;
    this.store = store;
    this.picked = picked;
  }

  async pickToRead(kind: keyof typeof READING_TITLES): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: READING_TITLES[kind],
      defaultPath: this.sceneFolder(),
      filters: [FILTERS[kind]],
      properties: ['openFile'],
    });
    return filePaths[0] ? this.picked.allowReading(filePaths[0]) : null;
  }

  async pickToWrite(format: WrittenFormat): Promise<string | null> {
    const { filePath } = await dialog.showSaveDialog(this.window, {
      title: format === 'scene' ? 'Save the scene' : 'Export',
      defaultPath: join(this.sceneFolder(), writtenName(this.store.state.source?.title ?? 'Untitled', format)),
      filters: [format === 'scene' ? FILTERS.scene : exportFilter(format)],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (!filePath) return null;
    const path = writtenName(filePath, format);
    // The system has asked only about the name as it was typed, and knows nothing of a sequence's frames.
    const unasked = (path !== filePath || format === 'obj') && (await wouldReplace(path, format));
    return unasked && !(await this.mayReplace(path)) ? null : this.picked.allowWriting(path);
  }

  private async mayReplace(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message: `${basename(path)} already exists. Replace it?`,
      buttons: ['Replace', 'Cancel'],
      defaultId: 1,
      cancelId: 1,
    });
    return response === 0;
  }

  private sceneFolder(): string {
    const path = this.store.state.source?.path;
    return path ? dirname(path) : process.cwd();
  }
}

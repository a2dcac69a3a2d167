import { dirname, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import { exportFileName } from '../jobs/studio/export-name.ts';
import type { ExportFormat } from '../jobs/studio/protocol.ts';
import type { SceneSource } from '../jobs/studio/state.ts';

const EXPORT_FILTERS: Record<ExportFormat, FileFilter> = {
  alembic: { name: 'Alembic', extensions: ['abc'] },
  obj: { name: 'OBJ sequence', extensions: ['obj'] },
};

/** The system's file dialogs. The window may name only the files that the user picked in them. */
export class FileDialogs {
  private readonly window: BrowserWindow;
  private readonly source: () => SceneSource | null;
  private readonly picked = new Set<string>();

  constructor(window: BrowserWindow, source: () => SceneSource | null) {
    this.window = window;
    this.source = source;
  }

  async pickScene(): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Open a scene',
      defaultPath: this.sceneFolder(),
      filters: [{ name: 'Pliant scenes', extensions: ['json'] }],
      properties: ['openFile'],
    });
    return this.remember(filePaths[0]);
  }

  async pickExport(format: ExportFormat): Promise<string | null> {
    const { filePath } = await dialog.showSaveDialog(this.window, {
      title: 'Export',
      defaultPath: join(this.sceneFolder(), exportFileName(this.source()?.title ?? 'export', format)),
      filters: [EXPORT_FILTERS[format]],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return this.remember(filePath && exportFileName(filePath, format));
  }

  /** One pick allows one use, so a scene that was opened cannot later be written over. */
  async permit(path: string): Promise<string> {
    if (!this.picked.delete(path)) throw new Error(`${path} was not picked in a file dialog`);
    return path;
  }

  private remember(path: string | undefined): string | null {
    if (path) this.picked.add(path);
    return path || null;
  }

  private sceneFolder(): string {
    const path = this.source()?.path;
    return path ? dirname(path) : process.cwd();
  }
}

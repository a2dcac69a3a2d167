import { dirname } from 'node:path';
import { findScene } from '../../jobs/examples.ts';
import { INSTALLATION } from '../../jobs/studio/installation.ts';
import type { StudioOptions } from '../../jobs/studio/launch.ts';
import { Studio, sourceOf } from '../../jobs/studio/studio.ts';
import { hostHandlers } from '../host/handlers.ts';
import { wouldReplace, writtenName } from '../host/written-file.ts';
import { buildInterface } from './build-interface.ts';
import { ServedFolder } from './served-folder.ts';
import { startServer } from './server.ts';
import { storeUpload } from './upload.ts';

export interface ServeOptions extends StudioOptions {
  /** The default is any free port. */
  port?: number;
  json?: boolean;
}

/** Offers the interface to a browser until the process is interrupted. Resolves with the exit status. */
export async function serve(scene?: string, { port, json, ...options }: ServeOptions = {}): Promise<number> {
  if (scene !== undefined) findScene(scene);
  const file = scene === undefined ? null : sourceOf(scene).path;
  if (!buildInterface()) return 1;
  const folder = await ServedFolder.at(file ? dirname(file) : '.');
  const studio = new Studio({ node: process.execPath, script: INSTALLATION.worker }, scene, options);
  const permit = (path: string): Promise<string> => folder.permit(path);
  try {
    const server = await startServer({
      handlers: {
        ...hostHandlers(studio, { read: permit, write: permit, confinement: folder }),
        listFolder: ({ path }) => folder.list(path),
        async planWrite({ path: typed, format }) {
          const path = writtenName(typed, format);
          return { path, replaces: await wouldReplace(await permit(path), format) };
        },
      },
      upload: (name, body, subfolder) => storeUpload(folder, name, body, { subfolder }),
      pages: INSTALLATION.pages,
      port,
    });
    studio.store.subscribe((changes) => server.broadcast({ type: 'change', changes }));
    const interrupted = interruption(studio);
    console.error(`Serving the files in ${folder.root}. Open this address in a browser; Ctrl-C ends it.`);
    console.log(json ? JSON.stringify({ url: server.url, folder: folder.root }) : server.url);
    await interrupted;
    await server.close();
    return 0;
  } finally {
    await studio.close();
  }
}

/** At a terminal, ending on unsaved work or during an export takes a second Ctrl-C. */
function interruption({ store }: Studio): Promise<unknown> {
  return new Promise((resolve) => {
    process.once('SIGTERM', resolve).once('SIGHUP', resolve);
    process.once('SIGINT', () => {
      const { dirty, exporting, source } = store.state;
      if (!(dirty || exporting) || !process.stdin.isTTY) return resolve(undefined);
      console.error(
        exporting
          ? `\n${exporting.file} is being exported. Wait for it, or Ctrl-C again to cancel it.`
          : `\n${source?.title} has unsaved changes. Save in the browser, or Ctrl-C again to leave them in an autosave.`,
      );
      process.once('SIGINT', resolve);
    });
  });
}

import { dirname } from 'node:path';
import { findScene } from '../../jobs/examples.ts';
import { studioHandlers } from '../../jobs/studio/handlers.ts';
import { INSTALLATION } from '../../jobs/studio/installation.ts';
import type { StudioOptions } from '../../jobs/studio/launch.ts';
import { Studio, sourceOf } from '../../jobs/studio/studio.ts';
import { buildInterface } from './build-interface.ts';
import { ServedFolder } from './served-folder.ts';
import { startServer } from './server.ts';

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
  try {
    const server = await startServer({
      handlers: {
        ...studioHandlers(studio, (path) => folder.permit(path)),
        listFolder: ({ path }) => folder.list(path),
      },
      pages: INSTALLATION.pages,
      port,
    });
    studio.store.subscribe((changes) => server.broadcast({ type: 'change', changes }));
    const interrupted = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    console.error(`Serving the files in ${folder.root}. Open this address in a browser; Ctrl-C ends it.`);
    console.log(json ? JSON.stringify({ url: server.url, folder: folder.root }) : server.url);
    await interrupted;
    await server.close();
    return 0;
  } finally {
    await studio.close();
  }
}

import type { Launch } from '../jobs/studio/launch.ts';
import { buildInterface } from './serve/build-interface.ts';
import { ElectronUnavailable, runElectron } from './serve/electron.ts';
import { type ServeOptions, serve } from './serve/serve.ts';

/** Opens the app, or serves it to a browser where Electron cannot run. Resolves with the exit status. */
export async function openApp(scene: string | undefined, { json, ...options }: ServeOptions): Promise<number> {
  if (!buildInterface()) return 1;
  const launch: Launch = { node: process.execPath, scene, options };
  try {
    return await runElectron(launch);
  } catch (error) {
    if (!(error instanceof ElectronUnavailable)) throw error;
    console.error(
      `The desktop app cannot run here: ${error.message}\nServing the same interface to a browser instead.`,
    );
    return serve(scene, { ...options, json });
  }
}

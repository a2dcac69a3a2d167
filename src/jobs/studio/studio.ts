import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { listExamples, sceneName } from '../examples.ts';
import type { StudioOptions } from './launch.ts';
import { OpenScene } from './open-scene.ts';
import type { SceneSource } from './state.ts';
import { EMPTY_STATE, Store } from './store.ts';
import type { SceneRequest } from './worker/messages.ts';
import type { WorkerProgram } from './worker-process.ts';

const FIRST_EXAMPLE = 'drape';

/** The services behind a window, whether Electron shows it or a browser. Nothing here loads the simulator. */
export class Studio {
  readonly store = new Store();
  private readonly program: WorkerProgram;
  private readonly options: StudioOptions;
  private current: OpenScene;
  private closing: Promise<unknown> = Promise.resolve();

  /** Opens the scene that the command line named. */
  constructor(program: WorkerProgram, scene: string | undefined, options: StudioOptions) {
    this.program = program;
    this.options = options;
    this.current = this.load({ ...options, scene: scene ?? FIRST_EXAMPLE });
  }

  get scene(): OpenScene {
    return this.current;
  }

  open(scene: string): void {
    const { backend, threads } = this.options;
    this.replace({ scene, backend, threads });
  }

  reload(): void {
    this.replace(this.current.request);
  }

  /** Resolves when every worker is gone. */
  async close(): Promise<void> {
    await Promise.all([this.closing, this.current.close()]);
  }

  private replace(request: SceneRequest): void {
    this.closing = this.close();
    this.current = this.load(request);
  }

  private load(request: SceneRequest): OpenScene {
    this.store.change({ ...EMPTY_STATE, source: sourceOf(request.scene), opening: true });
    const scene = new OpenScene(this.store, this.program, request);
    scene.load();
    return scene;
  }
}

/** As on the command line, a file comes before an example of the same name. */
export function sourceOf(scene: string): SceneSource {
  const isFile = existsSync(scene) && statSync(scene).isFile();
  if (!isFile && listExamples().some(({ name }) => name === scene)) return { title: scene, path: null };
  return { title: sceneName(scene), path: resolve(scene) };
}

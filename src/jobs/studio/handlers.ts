import { InputError } from '../../scene/input-error.ts';
import { listExamples } from '../examples.ts';
import type { Handlers } from './answer.ts';
import { exampleFile, fileOrigin, newOrigin } from './document/origin.ts';
import { exportFileName } from './export-name.ts';
import type { Studio } from './studio.ts';

/** Gives the absolute form of a path that a window named, or throws if the window may not reach it. */
type Permit = (path: string) => Promise<string>;

/** The requests that every host offers. Jobs are only started here: how they go is told through the state. */
export function studioHandlers(studio: Studio, permit: Permit): Handlers {
  return {
    state: () => studio.store.state,
    examples: () => listExamples().map(({ name }) => name),
    dismissFailure: () => studio.store.change({ failure: null }),

    newScene: () => studio.open(newOrigin()),
    openExample({ name }) {
      const file = exampleFile(name);
      if (!file) throw new InputError(`There is no example named "${name}"`);
      studio.open(fileOrigin(file));
    },
    openFile: async ({ path }) => studio.open(fileOrigin(await permit(path))),
    reload: () => studio.reload(),
    closeScene: () => studio.closeScene(),

    edit({ sourceId, author, document }) {
      // An edit that was on its way when its scene was closed is no fault.
      if (sourceId === studio.store.state.source?.id) studio.requireScene().edit(document, author);
    },
    isChangedOnDisk: () => studio.requireScene().isChangedOnDisk(),
    save: async ({ path, overwrite }) => studio.requireScene().save(path && (await permit(path)), overwrite),
    admitMesh: async ({ path }) => studio.requireScene().admitMesh(await permit(path)),
    meshNames: ({ file }) => studio.requireScene().meshNames(file),
    animationNames: ({ file }) => studio.requireScene().animationNames(file),
    cancelFilling: () => studio.scene?.cancelFilling(),

    simulate: ({ fresh }) => studio.requireScene().simulate(fresh, studio.options),
    stop: () => studio.scene?.jobs.stop('simulate'),
    frame: ({ cacheId, frame }) => studio.scene?.frames.positions(cacheId, frame) ?? null,
    frameReports: ({ cacheId, frame }) => studio.scene?.frames.reports(cacheId, frame) ?? [],
    analyse: ({ cacheId, frame, wish }) => studio.scene?.frames.analyse(cacheId, frame, wish) ?? null,
    probe: ({ cacheId, frame, contact }) => studio.scene?.frames.probe(cacheId, frame, contact) ?? null,
    export: async ({ path, format, ...order }) =>
      studio.requireScene().export({ ...order, path: await permit(exportFileName(path, format)) }),
    cancelExport: () => studio.scene?.jobs.stop('export'),
    sequenceShapes: ({ frame }) => studio.requireScene().sequenceShapes(frame),
    readTarget: async ({ path }) => studio.requireScene().readTarget(await permit(path)),
    fit: async ({ path, parameters }) =>
      studio.requireScene().fit({ path: await permit(path), parameters }, studio.options),
    repair: () => studio.requireScene().repair(),
    frameAsStart: (order) => studio.requireScene().frameAsStart(order),
    cancelRepair: () => studio.scene?.jobs.stop('repair'),
    stopFit: () => studio.scene?.jobs.stop('fit'),

    live: (order) => studio.requireScene().goLive(order, studio.options),
    liveFrame: ({ id, after }) => studio.scene?.live.frameAfter(id, after) ?? null,
    grab: ({ id, hand }) => studio.scene?.live.grab(id, hand),
    stopLive: () => studio.scene?.live.stop(),

    runWedge: ({ variations }) => studio.requireScene().wedge.run(variations, studio.options),
    stopWedge: () => studio.scene?.wedge.stop(),
    openWedge: async ({ path }) => studio.requireScene().wedge.open(await permit(path)),
    wedgeScene: ({ takeId }) => studio.scene?.wedge.sceneOf(takeId) ?? null,
    wedgeFrame: ({ takeId, frame }) => studio.scene?.wedge.positions(takeId, frame) ?? null,
    adoptWedgeFrames: ({ takeId }) => studio.requireScene().wedge.adoptFrames(takeId),
  };
}

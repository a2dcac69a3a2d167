/** The folders of `src`. Each may import only those before it. */
const ROOMS = ['scene', 'geometry', 'sim', 'formats', 'cache', 'jobs', 'library', 'cli', 'main', 'preload', 'renderer'];

const TEST_CODE = '\\.test\\.tsx?$|/testing/';
const rooms = (...names) => `^src/(${names.join('|')})/`;
const packages = (...names) => `(^|node_modules/)(@types/)?(${names.join('|')})(/|$)`;

const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from, pathNot: TEST_CODE }, to });
const outside = (...names) => `^src/(?!(${names.join('|')})/)`;

export default {
  forbidden: [
    ...ROOMS.slice(0, -1).map((room, index) =>
      forbid(`${room}-imports-only-earlier-rooms`, rooms(room), { path: rooms(...ROOMS.slice(index + 1)) }),
    ),
    forbid('scene-and-geometry-do-no-io', rooms('scene', 'geometry'), { dependencyTypes: ['core'] }),
    forbid('electron-stays-in-main-and-preload', outside('main', 'preload'), { path: packages('electron') }),
    forbid('react-stays-in-the-renderer', outside('renderer'), {
      path: packages('react', 'react-dom', '@react-three', 'zustand'),
    }),
    forbid('renderer-has-no-node', rooms('renderer'), { dependencyTypes: ['core'] }),
    forbid('renderer-reaches-jobs-by-types-alone', rooms('renderer'), {
      path: rooms('cache', 'jobs', 'library', 'cli', 'main', 'preload'),
      dependencyTypesNot: ['type-only'],
    }),
    // Dawn cannot run inside Electron.
    forbid('main-never-loads-the-simulator', rooms('main', 'preload'), {
      path: rooms('sim'),
      pathNot: '^src/sim/((analysis/)?types|no-work)\\.ts$',
      reachable: true,
    }),
    forbid('product-imports-no-test-code', '^src/', { path: `^src/.*(${TEST_CODE})` }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
    skipAnalysisNotInRules: true,
  },
};

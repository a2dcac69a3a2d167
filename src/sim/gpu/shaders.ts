import * as constants from '../solver/constants.ts';
import { PYRAMID_WIDTH } from './collision/collision.ts';
import { FOLD_WIDTH } from './math/folds.ts';
import { POINT_FORMAT } from './math/point.ts';
import { Linker } from './runtime/linker.ts';

const files = import.meta.glob<string>('./**/*.wgsl', { query: '?raw', import: 'default', eager: true });

/** Every WGSL file of this folder, and any more given, with the constants that they share with the host. */
export const linkShaders = (...more: string[]): Linker =>
  new Linker([...Object.values(files), ...more], { ...constants, ...POINT_FORMAT, FOLD_WIDTH, PYRAMID_WIDTH });

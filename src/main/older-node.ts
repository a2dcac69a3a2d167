import { createRequire } from 'node:module';
import CRC32 from 'crc-32';

// The cache's checksums use zlib.crc32, which the Node inside Electron 25 lacks. An `import` would give only a copy of
// the module to add it to.
createRequire(import.meta.url)('node:zlib').crc32 ??= (bytes: Uint8Array): number => CRC32.buf(bytes) >>> 0;

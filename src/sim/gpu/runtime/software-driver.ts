import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { markTemporary } from '../../../scene/temporary-files.ts';

// SwiftShader is a Vulkan driver that runs on the CPU. Browsers and Electron ship it together with a Vulkan loader.
const MANIFEST = 'vk_swiftshader_icd.json';
const LINUX_LOADER = 'libvulkan.so.1';
const BROWSER_FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium', '/opt/google/chrome'];

const RTLD_NOW = 0x2;
const RTLD_NODELETE = 0x1000;
const TAR_BLOCK = 512;

/** Makes the next Dawn instance of this process see SwiftShader. Returns false if there is none on this machine. */
export function configureSoftwareDriver(): boolean {
  const folder = unpackedFromPackage() ?? installedFolders().find((each) => existsSync(join(each, MANIFEST)));
  if (!folder) return false;
  process.env.VK_ICD_FILENAMES = join(folder, MANIFEST);
  if (process.platform === 'win32') process.env.PATH = `${process.env.PATH};${folder}`;
  if (process.platform === 'linux') {
    process.env.XDG_RUNTIME_DIR ??= tmpdir();
    preload(join(folder, LINUX_LOADER));
  }
  return true;
}

/** Dawn asks for the loader by name, and the search path is fixed once a process runs. A loaded library is found anyway. */
function preload(library: string): void {
  try {
    process.dlopen({ exports: {} }, library, RTLD_NOW | RTLD_NODELETE);
  } catch {
    // Node complains that it is no addon, but RTLD_NODELETE keeps it loaded.
  }
}

function packageFile(name: string): string | undefined {
  try {
    return createRequire(import.meta.url).resolve(name);
  } catch {
    return undefined;
  }
}

function installedFolders(): string[] {
  const electron = packageFile('electron');
  // A packaged app's Node lies in the resources of its Electron.
  const app = dirname(dirname(process.execPath));
  const inApp = [app, join(app, 'Frameworks', 'Electron Framework.framework', 'Libraries')];
  return [...(electron ? [join(dirname(electron), 'dist')] : []), ...inApp, ...BROWSER_FOLDERS];
}

let unpacked: string | undefined;

/** `@sparticuz/chromium` holds the driver for Linux on x64 as a compressed tar file of plain files. */
function unpackedFromPackage(): string | undefined {
  const entry = packageFile('@sparticuz/chromium');
  if (unpacked || !entry || process.platform !== 'linux' || process.arch !== 'x64') return unpacked;
  const archive = join(dirname(entry), '..', '..', 'bin', 'swiftshader.tar.br');
  if (!existsSync(archive)) return undefined;

  const tar = brotliDecompressSync(readFileSync(archive));
  const folder = mkdtempSync(join(tmpdir(), 'pliant-swiftshader-'));
  markTemporary(folder);
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (let header = 0; header < tar.length && tar[header] !== 0; ) {
    const name = tar.toString('latin1', header, tar.indexOf(0, header));
    const size = Number.parseInt(tar.toString('latin1', header + 124, header + 136), 8);
    const start = header + TAR_BLOCK;
    if ([MANIFEST, LINUX_LOADER, 'libvk_swiftshader.so'].includes(name))
      writeFileSync(join(folder, name), tar.subarray(start, start + size));
    header = start + TAR_BLOCK * Math.ceil(size / TAR_BLOCK);
  }
  unpacked = folder;
  return folder;
}

import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './stage.js';

/**
 * The configuration of electron-builder.
 * @param {string} root
 * @param {string} staging
 */
export function configuration(root, staging) {
  const here = join(root, 'tools', 'desktop');
  const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH || undefined;
  const electronVersion = electronDist
    ? readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, '')
    : readJson(join(root, 'node_modules', 'electron', 'package.json')).version;
  const scene = { name: 'Pliant scene', description: 'Pliant scene' };
  return {
    appId: 'app.pliant.desktop',
    icon: join(root, 'assets', 'icon.png'),
    directories: { output: join(root, 'dist') },
    electronDist,
    electronVersion,
    electronLanguages: ['en', 'en-US'],
    extraResources: { from: join(staging, 'resources'), to: '.' },
    // The main process is bundled whole, so there is nothing to install or to rebuild.
    beforeBuild: () => false,
    /** @param {{ appOutDir: string }} context An Electron of one's own comes with its default app. */
    afterExtract({ appOutDir }) {
      for (const name of ['app', 'default_app.asar'])
        rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
    },
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      ...(Number.parseInt(electronVersion, 10) >= 29 && { grantFileProtocolExtraPrivileges: false }),
      // Setting a fuse breaks the signature, without which Apple's processors run nothing.
      resetAdHocDarwinSignature: true,
    },

    linux: {
      target: 'AppImage',
      category: 'Graphics',
      fileAssociations: { ...scene, ext: 'pliant.json', mimeType: 'application/x-pliant+json' },
      extraFiles: { from: join(here, 'add-to-desktop.sh'), to: 'add-to-desktop.sh' },
    },
    // macOS and Windows go by the last ending alone. Pliant offers to open .json there, and does not claim it.
    mac: {
      target: 'dmg',
      category: 'public.app-category.graphics-design',
      fileAssociations: { ...scene, ext: 'json', rank: 'Alternate' },
      binaries: ['Contents/Resources/node'],
    },
    win: { target: 'nsis' },
    nsis: { include: join(here, 'open-with.nsh') },
  };
}

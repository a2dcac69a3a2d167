import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { _electron } from 'playwright';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Software drawing gives the same picture on every machine, and needs no GPU. */
export const BROWSER_FLAGS = ['--ignore-gpu-blocklist', '--use-angle=swiftshader', '--disable-background-networking'];

/**
 * Starts the built desktop app under Playwright's control, with its page at the given size.
 * @param {Omit<import('../src/jobs/studio/launch.ts').Launch, 'node'>} launch
 * @param {{ width: number, height: number, env?: Record<string, string> }} settings
 */
export async function driveApp(launch, { width, height, env }) {
  const app = await _electron.launch({
    executablePath: createRequire(import.meta.url)('electron'),
    args: [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), ...BROWSER_FLAGS, ROOT],
    env: { ...process.env, ...env, PLIANT_LAUNCH: JSON.stringify({ node: process.execPath, ...launch }) },
  });
  const page = await app.firstWindow();
  await page.setViewportSize({ width, height });
  return { app, page };
}

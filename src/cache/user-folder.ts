import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Where Pliant keeps caches that have no scene folder of the user's to live in. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'pliant');
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'pliant', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'pliant');
  return join(homedir(), '.cache', 'pliant');
}

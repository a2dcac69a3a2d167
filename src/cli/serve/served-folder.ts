import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { filesOf } from '../../jobs/sequence.ts';
import type { FolderListing } from '../../jobs/studio/protocol.ts';
import { InputError } from '../../scene/input-error.ts';

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** The only part of the disk that a browser may name. */
export class ServedFolder {
  readonly root: string;

  private constructor(root: string) {
    this.root = root;
  }

  static async at(folder: string): Promise<ServedFolder> {
    return new ServedFolder(await realpath(folder));
  }

  /**
   * The absolute path of a file that need not exist yet. It must lie inside, also once links are followed, and so must
   * each frame of a sequence.
   */
  async permit(path: string): Promise<string> {
    const target = resolve(this.root, path);
    const isInside = async (file: string): Promise<boolean> => {
      const real = this.holds(file) ? await followLinks(file) : undefined;
      return real !== undefined && this.holds(real);
    };
    if ((await isInside(target)) && (await Promise.all(filesOf(target).map(isInside))).every(Boolean)) return target;
    throw new InputError(`${path} is outside the folder that Pliant serves`);
  }

  async list(path: string): Promise<FolderListing> {
    const folder = await this.permit(path);
    const names = await readdir(folder).catch(({ code }) => {
      throw new InputError(`The folder ${path} cannot be read (${code})`);
    });
    const listing: FolderListing = { root: basename(this.root) || this.root, folders: [], files: [] };
    for (const name of names.filter((name) => !name.startsWith('.')).sort(byName)) {
      const stats = await this.permit(join(folder, name))
        .then((entry) => stat(entry))
        .catch(() => undefined);
      if (stats?.isDirectory()) listing.folders.push(name);
      else if (stats?.isFile()) listing.files.push(name);
    }
    return listing;
  }

  holds(path: string): boolean {
    const way = relative(this.root, path);
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
  }
}

/** Undefined for a link that leads nowhere, since writing to it could make a file anywhere. */
async function followLinks(path: string): Promise<string | undefined> {
  if (await lstat(path).catch(() => undefined)) return realpath(path).catch(() => undefined);
  const parent = await followLinks(dirname(path));
  return parent && join(parent, basename(path));
}

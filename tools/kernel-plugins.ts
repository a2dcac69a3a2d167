import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';
import writeFileAtomic from 'write-file-atomic';

const toolsFolder = dirname(fileURLToPath(import.meta.url));
const projectRoot = join(toolsFolder, '..');
const cacheFolder = process.env.PLIANT_KERNEL_CACHE ?? join(projectRoot, 'node_modules', '.cache', 'pliant');
const compilerFiles = ['kernel-compiler.ts', 'scalar-replacement.ts'].map((name) => join(toolsFolder, name));

/** What any Vite build that includes `src/sim` needs: `x.as.ts?wasm` as bytes, and `x.ts?script` as bundled source. */
export function kernelPlugins(): Plugin[] {
  return [
    suffixPlugin('wasm', async (entry) => {
      const bytes = await compileCached(entry);
      return `export default Uint8Array.from(Buffer.from('${Buffer.from(bytes).toString('base64')}', 'base64'));`;
    }),
    suffixPlugin('script', async (entry) => `export default ${JSON.stringify(await bundleScript(entry))};`),
  ];
}

function suffixPlugin(suffix: string, generate: (file: string) => Promise<string>): Plugin {
  const ending = `?${suffix}`;
  return {
    name: `pliant:${suffix}`,
    enforce: 'pre',
    resolveId: (source, importer) =>
      importer && source.endsWith(ending) ? `\0${join(dirname(importer), source)}.js` : null,
    load: (id) =>
      id.startsWith('\0') && id.endsWith(`${ending}.js`) ? generate(id.slice(1, id.lastIndexOf('?'))) : null,
  };
}

async function bundleScript(entry: string): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: 'silent',
    build: { ssr: entry, write: false, rolldownOptions: { output: { format: 'cjs' } } },
  });
  if (!('output' in result)) throw new Error(`Bundling ${entry} gave no script.`);
  return result.output[0].code;
}

/** Compiling takes seconds and every test file asks for it, so results are kept by the hash of their sources. */
async function compileCached(entry: string): Promise<Uint8Array> {
  const simFolder = join(projectRoot, 'src', 'sim');
  const hash = createHash('sha256').update(relative(projectRoot, entry));
  const sources = readdirSync(simFolder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.as.ts') || name.endsWith('constants.ts'))
    .map((name) => join(simFolder, name));
  for (const file of [...sources.sort(), entry, ...compilerFiles]) hash.update(readFileSync(file));

  const cached = join(cacheFolder, `${hash.digest('hex')}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);
  // The compiler takes a second to load, which a hit saves.
  const { compile } = await import('./kernel-compiler.ts');
  const bytes = await compile(entry, projectRoot);
  try {
    mkdirSync(dirname(cached), { recursive: true });
    await writeFileAtomic(cached, Buffer.from(bytes));
  } catch {
    // A read-only checkout just compiles again.
  }
  return bytes;
}

import type { CpuBackend } from '../cpu/backend.ts';
import { openCpu } from '../cpu/device.ts';
import { fromVectors, toVectors } from '../gpu/math/point.ts';
import type { Model } from '../model/model.ts';
import { rowsOf } from './bodies.ts';
import formulaBytes from './formulas.as.ts?wasm';
import { FORMULAS, namedFormulas, type Probe, type Rig } from './probe.ts';

const PAIR_WORDS = 6;
/** Past the module's constants, within its one page. */
const ADDRESSES = { results: 32768, scratch: 49152 };

export function cpuRig(threads = 1): Rig {
  const device = openCpu(threads, threads);
  return {
    load: (model) => cpuProbe(device.load(model) as CpuBackend, model),
    formulas: async (points) => points.flatMap(evaluateFormulas),
    dispose: () => device.dispose(),
  };
}

function evaluateFormulas({ s, f }: { s: number; f: number }) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(formulaBytes), { env: { memory } });
  exports.scratch.value = ADDRESSES.scratch;
  exports.evaluateFormulas(ADDRESSES.results, s, f);
  return namedFormulas(new Float64Array(memory.buffer, ADDRESSES.results, FORMULAS.length));
}

function cpuProbe(backend: CpuBackend, model: Model): Probe {
  const { space } = backend;
  const vectors = (name: string) => fromVectors(space.view(name, Float32Array).subarray(0, 4 * model.movingCount));
  return {
    backend,
    setPositions: (positions) => space.upload({ positions }),
    setDirection: (direction) => space.upload({ direction }),
    direction: async () => space.view('direction', Float64Array).slice(0, 3 * model.vertexCount),
    gradient: async () => vectors('gradient'),
    multiply: async (vector) => {
      space.upload({ searchVector: toVectors(vector) });
      backend.linear.multiply();
      return vectors('product');
    },
    candidates: async () => {
      const words = space.view('candidates', Uint32Array).subarray(0, PAIR_WORDS * backend.collision.candidateCount);
      return rowsOf(words, PAIR_WORDS).map((row) => ({ vertices: row.slice(0, 4), kind: row[4] }));
    },
    safeTimes: async (pairs) => {
      space.upload({ candidates: Uint32Array.from(pairs.flatMap(({ vertices, kind }) => [...vertices, kind, 0])) });
      space.upload({ distances: new Float64Array(pairs.length) });
      return pairs.map((_, index) => space.runRange('limitByCollision', index, index + 1, 1)[0]);
    },
  };
}

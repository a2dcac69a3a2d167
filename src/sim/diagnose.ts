import { tetSurface } from '../geometry/tet-surface.ts';
import type { SimulationInput } from './model/input.ts';
import { createSimulator } from './simulator.ts';
import type { BackendDiagnosis, DeviceInfo } from './types.ts';

const TRIAL_STEPS = 20;
/** In metres: a tenth of the contact distance. */
const AGREEMENT = 1e-4;

/** Runs a small scene on each back end, and holds the GPU's result against the CPU's. */
export async function diagnoseBackends(): Promise<BackendDiagnosis[]> {
  const cpu = await runTrial('cpu');
  const gpu = await runTrial('gpu');
  const gpuIsChosen = !(gpu instanceof Error) && !gpu.device.note;
  const cpuDetail = cpu instanceof Error ? cpu.message : `${cpu.device.adapter}, ${cpu.device.threads} threads`;
  return [
    { backend: 'cpu', works: !(cpu instanceof Error), detail: cpuDetail, chosen: !gpuIsChosen },
    { backend: 'gpu', ...judgeGpu(gpu, cpu), chosen: gpuIsChosen },
  ];
}

type Trial = { device: DeviceInfo; positions: Float64Array } | Error;

function judgeGpu(gpu: Trial, cpu: Trial): { works: boolean; detail: string } {
  if (gpu instanceof Error) return { works: false, detail: gpu.message };
  const describe = (verdict: string): string => [`${gpu.device.adapter}.`, verdict, gpu.device.note].join(' ').trim();
  if (cpu instanceof Error) return { works: true, detail: describe('There is no CPU result to compare with.') };
  const difference = Math.max(...gpu.positions.map((value, index) => Math.abs(value - cpu.positions[index])));
  const works = difference < AGREEMENT;
  const verdict = `After ${TRIAL_STEPS} steps with contact it is ${difference.toExponential(1)} m from the CPU's result`;
  return { works, detail: describe(works ? `${verdict}.` : `${verdict}, which is too far. Use --backend cpu.`) };
}

async function runTrial(backend: 'cpu' | 'gpu'): Promise<Trial> {
  try {
    const simulator = await createSimulator(trialScene(), { backend });
    try {
      const { unconvergedSteps, maxContacts } = await simulator.advance(TRIAL_STEPS);
      if (unconvergedSteps > 0 || maxContacts === 0)
        return new Error(`${simulator.device.adapter} fails the test scene.`);
      return { device: simulator.device, positions: simulator.state.positions };
    } finally {
      await simulator.dispose();
    }
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** A tet lands on a pinned square of cloth, which sags onto the ground. That takes in every kind of energy. */
function trialScene(): SimulationInput {
  const material = { friction: 0.4, damping: 0.002, velocity: [0, 0, 0] } as const;
  const corners = Float64Array.of(-0.03, 0.01, -0.02, 0.04, 0.011, -0.01, 0, 0.012, 0.04, 0, 0.06, 0);
  const tets = Uint32Array.of(0, 1, 2, 3);
  const side = 5;
  const grid = Array.from({ length: side * side }, (_, vertex) => [vertex % side, Math.floor(vertex / side)]);
  const triangles = grid.flatMap(([x, z], v) =>
    x + 1 < side && z + 1 < side ? [v, v + side, v + 1, v + 1, v + side, v + side + 1] : [],
  );
  return {
    timeStep: 0.01,
    gravity: [0, -9.81, 0],
    solver: {
      contactDistance: 1e-3,
      tolerance: 1e-4,
      frictionVelocity: 1e-3,
      frictionIterations: 1,
      linearTolerance: 1e-4,
      preconditioner: 'auto',
    },
    grounds: [{ origin: [0, 0, 0], normal: [0, 1, 0], friction: 0.4 }],
    bodies: [
      {
        ...material,
        name: 'tet',
        type: 'solid',
        positions: corners,
        tets,
        triangles: tetSurface(corners, tets),
        pins: [],
        model: 'neo-hookean',
        youngsModulus: 1e5,
        poissonRatio: 0.4,
        density: 1000,
      },
      {
        ...material,
        name: 'cloth',
        type: 'cloth',
        positions: Float64Array.from(grid.flatMap(([x, z]) => [0.05 * x - 0.1, 0.005, 0.05 * z - 0.1])),
        triangles: Uint32Array.from(triangles),
        warp: Float64Array.from(triangles, (_, corner) => Number(corner % 3 === 0)),
        pins: [{ vertices: Uint32Array.of(0, side - 1, side * (side - 1), side * side - 1), motion: {} }],
        areaDensity: 0.2,
        stretchStiffness: [1000, 500],
        shearStiffness: 50,
        bendStiffness: 1e-4,
      },
    ],
  };
}

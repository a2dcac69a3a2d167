import { diagnose } from '../../jobs/doctor.ts';
import { counted } from '../../jobs/wording.ts';
import { EXIT, type Outcome } from '../context.ts';

export async function doctorCommand(): Promise<Outcome> {
  const diagnosis = await diagnose();
  const { version, node, system, cores, memoryMB, exampleCaches, backends } = diagnosis;
  return {
    status: backends.some(({ works }) => works) ? EXIT.done : EXIT.failed,
    json: diagnosis,
    lines: [
      `Pliant ${version} on Node ${node}, ${system}, ${counted(cores, 'core')}, ${(memoryMB / 1024).toFixed(1)} GB`,
      ...backends.map(({ backend, works, chosen, detail }) => {
        const verdict = `${works ? 'works' : 'does not work'}${chosen ? ', and is the default' : ''}`;
        return `${backend.toUpperCase()}: ${verdict}. ${detail}`;
      }),
      `Caches of examples: ${exampleCaches}`,
    ],
  };
}

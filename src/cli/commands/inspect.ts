import { inspectFile, type MeshDescription } from '../../jobs/inspect.ts';
import { counted, formatPoint } from '../../jobs/wording.ts';
import { EXIT, type Outcome } from '../context.ts';

export function inspectCommand(file: string): Outcome {
  const objects = inspectFile(file);
  const lines = objects.length > 0 ? objects.flatMap(describe) : [`${file} holds no mesh.`];
  return { status: EXIT.done, json: { objects }, lines };
}

function describe({ name, vertices, faces, tets, frames, bounds }: MeshDescription): string[] {
  const counts = [
    counted(vertices, 'vertex', 'vertices'),
    counted(faces, 'face'),
    counted(tets, 'tet'),
    counted(frames, 'frame'),
  ];
  return [`${name}: ${counts.join(', ')}`, `  from ${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}`];
}

// Drops a sheet on the floor, stops once it has landed, and exports the fall: node drop.js
import { load } from 'pliant';

const scene = {
  version: 1,
  objects: [
    {
      name: 'sheet',
      type: 'cloth',
      geometry: { primitive: 'grid', segments: 8 },
      transform: { position: [0, 0.5, 0] },
    },
    { name: 'floor', type: 'ground' },
  ],
};

const shot = await load(scene, { cache: 'drop.cache', set: { 'sheet.material.preset': 'silk' } });

for await (const { frame, positions } of shot.simulate({ signal: AbortSignal.timeout(60_000) })) {
  const [sheet] = positions;
  const top = Math.max(...sheet.filter((_, index) => index % 3 === 1));
  console.log(`frame ${frame}: ${top.toFixed(3)} m`);
  if (top < 0.01) break;
}

await shot.export('drop.abc');

#!/usr/bin/env node
import { existsSync } from 'node:fs';

// With its sources at hand, as in a checkout, it builds itself on demand.
if (existsSync(new URL('../src', import.meta.url))) {
  const { prepare } = await import('../tools/setup/prepare.js');
  await prepare(['node']);
}
await import(new URL('../out/node/cli.js', import.meta.url).href);

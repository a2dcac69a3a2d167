#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout builds itself on demand. An installed package comes built, and has no sources.
if (existsSync(new URL('../src', import.meta.url))) {
  const { prepare } = await import('../tools/setup/prepare.js');
  await prepare(['node']);
}
await import(new URL('../out/node/cli.js', import.meta.url).href);

import { readFileSync } from 'node:fs';
import ts from 'typescript';
import type { Plugin } from 'vite';
import { sceneJsonSchema } from '../src/scene/schema/json-schema.ts';

/** Adds to the build what editors read: the types of the library's entry, and the JSON Schema of a scene. */
export function packageFilesPlugin(libraryEntry: string): Plugin {
  return {
    name: 'pliant:package-files',
    generateBundle() {
      const emit = (fileName: string, source: string): string => this.emitFile({ type: 'asset', fileName, source });
      emit('library.d.ts', declarationsOf(libraryEntry));
      emit('scene.schema.json', `${JSON.stringify(sceneJsonSchema(), null, 2)}\n`);
    },
  };
}

function declarationsOf(file: string): string {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(file, 'utf8'), { fileName: file });
  const faults = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  if (ts.preProcessFile(outputText).importedFiles.length > 0) faults.push('A public type names an internal one.');
  if (faults.length > 0) throw new Error(`${file}: ${faults.join('\n')}`);
  return outputText;
}

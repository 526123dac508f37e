import assert from 'node:assert/strict';
import { basename } from 'node:path';
import ts from 'typescript';
import { Workspace } from '../../cli/workspace.js';
import { read } from '../pages.js';
import { BLOCKS, type Block } from './blocks.js';

/** With these settings, an editor accepts the page's note, and finds a misspelling in a copy. */
export function checkEditorSettings({ page, text }: Block) {
  const note = BLOCKS.find((block) => block.page === page && block.language === 'js')?.text ?? '';
  const notes = new Workspace();
  try {
    notes.write('ivr.d.ts', read('ivr.d.ts'));
    notes.write('right.js', note);
    notes.write('wrong.js', note.replace('.play(', '.plai('));
    const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
      JSON.parse(text),
      ts.sys,
      notes.folder,
      undefined,
      notes.path('jsconfig.json'),
    );
    const problems = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options))];
    assert.deepEqual(
      problems.map(({ file, messageText }) => [basename(file?.fileName ?? ''), messageText]),
      [['wrong.js', "Property 'plai' does not exist on type 'IVR'."]],
    );
  } finally {
    notes.remove();
  }
}

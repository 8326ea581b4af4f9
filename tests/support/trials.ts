// Sets up the trials of a file, with edits that are given by their text.
import type ts from 'typescript';
import { typeInfoOf } from '../../src/compiler/type-info.js';
import type { Edit } from '../../src/text/edits/edit.js';
import { type Proposal, Trials } from '../../src/trial/batch.js';
import { regionsOf } from '../../src/trial/repairs.js';
import { compile, fileOf, type Files } from './compiler.js';

/** Replaces the first `old` in `file`. */
export function change(file: ts.SourceFile, old: string, text: string): Edit {
  const start = file.text.indexOf(old);
  if (start < 0) throw new Error(`"${old}" is not in:\n${file.text}`);
  return { start, end: start + old.length, text };
}

export function proposal(file: ts.SourceFile, old: string, text: string): Proposal {
  const edits = [change(file, old, text)];
  return { edits, regions: regionsOf(file, { edits }) };
}

export function trialsOf(main: string, files: Files = {}, options: ts.CompilerOptions = {}): Trials {
  const program = compile({ ...files, 'main.ts': main }, options);
  return new Trials(typeInfoOf(program), fileOf(program, 'main.ts'));
}

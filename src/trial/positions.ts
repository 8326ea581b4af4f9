// Where the places and nodes of a text are once it has been edited.
import type ts from 'typescript';
import { firstIndexWhere } from '../compiler/binary-search.js';
import type { Region } from '../compiler/file-index.js';
import { type Edit, sortedEdits } from '../text/edits/edit.js';

interface Moved extends Edit {
  /** Where its text starts and ends after all edits. */
  readonly newStart: number;
  readonly newEnd: number;
}

export class Positions {
  private readonly edits: readonly Moved[];

  constructor(edits: readonly Edit[]) {
    let shift = 0;
    this.edits = sortedEdits(edits).map((edit) => {
      const newStart = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { ...edit, newStart, newEnd: edit.end + shift };
    });
  }

  /** Where a node that ended at `end` ends now. What is inserted there does not belong to it. */
  newEnd(end: number): number {
    const edit = this.edits[firstIndexWhere(this.edits, ({ start }) => start >= end) - 1];
    return edit ? edit.newEnd + Math.max(end - edit.end, 0) : end;
  }

  /** What the edits replace in the old text, or stand before. */
  replaced(): Region[] {
    return this.edits.map(({ start, end }) => ({ pos: start, end: Math.max(end, start + 1) }));
  }

  /** The same places in the new text. */
  written(): Region[] {
    return this.edits.map(({ start, end, newStart, newEnd }) => ({
      pos: newStart,
      end: newEnd + Number(start === end),
    }));
  }

  /** The old place of a position in the new text. All of an edit's text stands where the edit starts. */
  oldPosition(position: number): { position: number; isEdited: boolean } {
    const edit = this.edits[firstIndexWhere(this.edits, ({ newStart }) => newStart > position) - 1];
    if (!edit) return { position, isEdited: false };
    const isEdited = position < edit.newEnd;
    return { position: isEdited ? edit.start : edit.end + position - edit.newEnd, isEdited };
  }

  /** The same for a position in the old text, so that the two can be compared. */
  comparable(position: number): number {
    const edit = this.edits[firstIndexWhere(this.edits, ({ start }) => start > position) - 1];
    return edit && position < edit.end ? edit.start : position;
  }
}

export function holds(outer: Region, inner: Region): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The nodes that hold the character before `end`, from the outermost to the innermost. */
export function nodesBefore(file: ts.SourceFile, end: number): ts.Node[] {
  const holding = (node: ts.Node | undefined): ts.Node | undefined =>
    node && node.pos < end && end <= node.end ? node : undefined;
  const childOf = (node: ts.Node): ts.Node | undefined =>
    node.forEachChild(holding, (list) => holding(list[firstIndexWhere(list, (item) => item.end >= end)]));
  const nodes: ts.Node[] = [];
  for (let node = childOf(file); node; node = childOf(node)) nodes.push(node);
  return nodes;
}

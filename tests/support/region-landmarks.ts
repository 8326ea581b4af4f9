import ts from 'typescript';
import type { Region } from '../../src/compiler/file-index.js';
import { nodesOf } from './nodes.js';

/** The numbers that stand in `regions`, which the programs use as landmarks. */
export function landmarks(node: ts.Node, regions: readonly Region[]): string {
  return nodesOf(node.getSourceFile())
    .filter(ts.isNumericLiteral)
    .filter((one) => regions.some(({ pos, end }) => pos <= one.getStart() && one.end <= end))
    .map(({ text }) => text)
    .join('');
}

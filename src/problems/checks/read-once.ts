// Compiles the repair that reads a value once, for both rules that make it.
import ts from '../../compiler/compiler.cjs';
import { isConstant } from '../../compiler/symbols.js';
import { callOf, isAccess } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedRegions } from '../../flow/affected-code.js';
import { replaceUse } from '../../text/edits/callbacks.js';
import { type Edit, nested, remove, replace } from '../../text/edits/edit.js';
import { constantName } from '../../text/edits/names.js';
import { mayHaveCost, type Rewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { declareConstant, namingStatement, type Reading } from './constant.js';
import { namesFor } from './constant-names.js';
import { outermostWrapper } from './reads.js';

export interface ReadOnce extends Reading {
  /** The code that the constant is given. */
  readonly code: string;
  /** Makes the test use the constant. */
  readonly editTest: (name: string) => Edit;
  readonly safe: boolean;
}

/** Puts `name` in the place of `read`. A method that is called keeps its receiver. */
export function replaceRead(read: ts.Expression, name: string): Edit[] {
  const call = isAccess(read) ? callOf(outermostWrapper(read)) : undefined;
  if (!call || !isAccess(read)) return [replaceUse(read, name)];
  const receiver = read.expression.getText() + (call.arguments.length > 0 ? ', ' : '');
  return [
    replace(read, name),
    {
      start: call.expression.end,
      end: call.arguments.pos,
      text: `${call.questionDotToken ? '?' : ''}.call(${receiver}`,
    },
  ];
}

function isPlainConstant(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) && isConstant(node) && ts.isIdentifier(node.name) && !node.type;
}

/** Makes `{ name }` of the `{ name: name }` that `read` would leave. */
function shorthandFor(read: ts.Expression, name: string): Edit[] {
  const value = outermostWrapper(read);
  const { parent } = value;
  return ts.isPropertyAssignment(parent) && parent.getText() === `${name}: ${value.getText()}`
    ? [remove(parent.getStart(), value.getStart())]
    : [];
}

/** Undefined unless it ends a cost. It has no edits where a constant would be wrong or would not compile. */
export function* tryReadingOnce(typeInfo: TypeInfo, reading: ReadOnce): Search<Rewrite | undefined> {
  const { home, tested, model, reads, code, editTest, safe } = reading;
  const file = tested.getSourceFile();
  const regions = affectedRegions(reads);
  if (!mayHaveCost(typeInfo, file, regions)) return undefined;
  const editsFor = (name: string, replaced: readonly ts.Expression[], more: readonly Edit[] = []): Edit[] =>
    nested(declareConstant(home, name, code), [
      editTest(name),
      ...replaced.flatMap((read) => replaceRead(read, name)),
      ...more,
    ]);

  const naming = namingStatement(typeInfo, reading);
  const name = constantName(typeInfo, namesFor(typeInfo, model), tested);
  const tried = yield* tryRewrite(typeInfo, file, {
    edits: editsFor(name, reads),
    regions,
    safe,
    needsCost: true,
  });
  if (!tried?.endsCost()) return undefined;
  const losesReceiver = reads.some(
    (read) => isAccess(read) && ts.isTaggedTemplateExpression(outermostWrapper(read).parent),
  );
  if (home.isInLoopHead || !tried.compiles || losesReceiver) return { edits: undefined };

  const losesWrapper = (read: ts.Expression): boolean => {
    const wrapper = outermostWrapper(read);
    return wrapper === read || tried.edits.some(({ start, end }) => start < wrapper.end && wrapper.end <= end);
  };
  // `const row = entry` is a second name, which its author would rather choose again.
  const aliased = reads.filter((read) => losesWrapper(read) && isPlainConstant(outermostWrapper(read).parent));
  const unnamed = {
    ...tried,
    edits: [...tried.edits, ...reads.filter(losesWrapper).flatMap((read) => shorthandFor(read, name))],
    safe: tried.safe && aliased.length === 0,
  };
  if (!naming || !losesWrapper(naming.read)) return unnamed;
  const edits = editsFor(
    naming.name,
    reads.filter((read) => read !== naming.read),
    naming.edits,
  );
  const named = yield* tryRewrite(typeInfo, file, { edits, regions, safe: safe && aliased.length < 2 });
  return named?.compiles ? named : unnamed;
}

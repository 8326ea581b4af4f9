// Whether narrowing a type would break the code that follows.
import { isNullishTag, knownCasesOf, unitOf } from './cases.js';
import ts from './compiler.cjs';
import { fails, passes, type Run } from './evaluation/explore.js';
import { flowFrom } from './flow.js';
import { type Loss, lostTypes, survivorsAt } from './losses.js';
import { casesOfKept, type Change, changesBy, type Narrowing } from './narrowing.js';
import { isReassigned, type Region, usesIn } from './references.js';
import { regionsWhen, wholeCondition } from './regions.js';
import { contains, isAccess, operatorOf, withParentheses } from './syntax.js';
import { hasFlag, isNullish, membersOf, mentions, partsOf } from './types.js';
import { remembered, type Typing } from './typing.js';
import { isTestedInVain } from './vain-tests.js';
import { needsWideType, reliesOnAny } from './wide-uses.js';

const { SyntaxKind, TypeFlags } = ts;

function isExpectedToFail(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  return line > 0 && file.text.slice(starts[line - 1], starts[line]).includes('@ts-expect-error');
}

function breaksAt(loss: Loss, expression: ts.Expression): boolean {
  const type = loss.typing.checker.getTypeAtLocation(expression);
  const node = withParentheses(expression);
  if (isExpectedToFail(node) || needsWideType(loss, node, type)) return true;
  if (
    !loss.direct.has(expression) &&
    !membersOf(type)
      .flatMap((member) => [member, ...partsOf(member)])
      .some((member) => loss.lost.has(member))
  )
    return false;

  const before = knownCasesOf(loss.typing, type) ?? [];
  const after = survivorsAt(loss, expression, type);
  if (before.length > 0 && after.every(({ tag }) => isNullishTag(tag) && isAccess(node.parent))) return true;
  return isTestedInVain(loss, node, before, after) || (hasFlag(type, TypeFlags.Any) && reliesOnAny(loss, node, after));
}

function breaks(
  typing: Typing,
  narrowing: Narrowing,
  starts: Iterable<ts.Expression>,
  areDirect: boolean,
  owners: readonly ts.Type[] = [],
): boolean {
  const lost = lostTypes(typing, narrowing);
  const losesNullish = narrowing.removed.some(isNullish);
  const values = new Set([...lost].flatMap((type) => unitOf(type) ?? []).map(({ value }) => value));
  const isLost = (type: ts.Type): boolean => {
    const unit = unitOf(type);
    return (
      lost.has(type) ||
      owners.includes(type) ||
      (unit !== undefined && (values.has(unit.value) || (losesNullish && isNullish(type))))
    );
  };
  const carries = remembered((type: ts.Type) => mentions(typing, type, isLost));

  const direct = new Set<ts.Expression>();
  const recorded = function* (): Generator<ts.Expression> {
    for (const start of starts) {
      if (areDirect) direct.add(start);
      yield start;
    }
  };
  const reached = flowFrom(typing, recorded(), carries);
  // Whatever uses a reference that is left with no type is in dead code, and may not compile.
  if (!reached || (direct.size > 0 && narrowing.kept.length === 0)) return true;
  const whole = new Set(membersOf(narrowing.wide));
  const kept = casesOfKept(typing, narrowing);
  const parts = kept.filter(({ member }) => !member || !whole.has(member));
  return [...reached].some((node) =>
    breaksAt({ typing, wide: narrowing.wide, lost, kept, parts, owners, carries, reached, direct }, node),
  );
}

/** Whether the file would suffer if the elements in `holders` were narrowed, or a property of elements of type `owners`. */
export function narrowerElementsBreak(
  typing: Typing,
  holders: Iterable<ts.Expression>,
  narrowing: Narrowing,
  owners: readonly ts.Type[] = [],
): boolean {
  return breaks(typing, narrowing, holders, false, owners);
}

/** Whether the code in `regions` would suffer from these changes. */
export function changesBreak(typing: Typing, changes: readonly Change[], regions: readonly Region[]): boolean {
  return changes.some(({ reference, narrowing }) =>
    breaks(typing, narrowing, usesIn(typing, reference, regions), true),
  );
}

/** Whether `test` adds a key to a type, by `in`, and a variable in `regions` takes that type and gets other values. */
function addedKeyBreaks(typing: Typing, test: ts.Expression, regions: readonly Region[]): boolean {
  const isCopied = ({ parent }: ts.Expression): boolean =>
    ts.isVariableDeclaration(parent) &&
    !parent.type &&
    ts.isIdentifier(parent.name) &&
    isReassigned(typing, parent.name);
  return contains(
    test,
    (node) =>
      ts.isBinaryExpression(node) &&
      operatorOf(node) === SyntaxKind.InKeyword &&
      [...usesIn(typing, node.right, regions)].some(isCopied),
  );
}

/** Whether the code in `regions` would suffer if `test` narrowed there, alone or with other fixes of the same pass. */
export function testBreaks(
  typing: Typing,
  test: ts.Expression,
  goesOn: (run: Run) => boolean,
  regions: readonly Region[],
): boolean {
  if (regions.length === 0) return false;
  return (
    addedKeyBreaks(typing, test, regions) ||
    [true, false].some((asCompiler) => changesBreak(typing, changesBy(typing, test, goesOn, asCompiler), regions))
  );
}

/** Whether a larger condition, such as `isText(value) || value === 0`, would narrow too much with the help of `call`. */
export function breaksInCombination(typing: Typing, call: ts.CallExpression): boolean {
  const whole = wholeCondition(call);
  for (let node: ts.Expression = call; node !== whole;) {
    const test = (node = node.parent as ts.Expression);
    // On the side where every operand has had its say, the call has been judged on its own.
    const truthy = operatorOf(test) === SyntaxKind.BarBarToken;
    if (
      ts.isBinaryExpression(test) &&
      testBreaks(typing, test, truthy ? passes : fails, regionsWhen(typing, test, truthy))
    )
      return true;
  }
  return false;
}

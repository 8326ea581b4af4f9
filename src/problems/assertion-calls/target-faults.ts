// Gathers the calls that have lost their effect under the places that are to blame.
import type { MissingAnnotation } from '../../compiler/call-targets.js';
import type ts from '../../compiler/compiler.cjs';
import { nodesIn } from '../../compiler/file-index.js';
import type { Implementation } from '../../compiler/functions.js';
import { isDottedName } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { exportedEffectOf, type LostEffect, lostEffectOf } from './lost-effects.js';

export type Fault = { readonly cause: ts.Node; readonly effect: LostEffect['effect'] } & (
  | ({
      readonly kind: 'declaration';
      readonly calls: readonly LostEffect[];
      readonly isExported: boolean;
    } & MissingAnnotation)
  | { readonly kind: 'thrower'; readonly calls: readonly LostEffect[]; readonly declaration: Implementation }
  /** No annotation in this file helps. It `isRepeated` if other calls go through the same name. */
  | { readonly kind: 'call'; readonly calls: readonly [LostEffect]; readonly isRepeated: boolean }
);

export function faultsIn(typeInfo: TypeInfo, file: ts.SourceFile): Fault[] {
  const isHere = (node: ts.Node): boolean => node.getSourceFile() === file;
  const declarations = new Map<ts.Node, Fault>();
  const strays = new Map<LostEffect, ts.Node>();

  function note(missing: MissingAnnotation, effect: LostEffect['effect'], lost?: LostEffect): void {
    const known = declarations.get(missing.declaration) as (Fault & { kind: 'declaration' }) | undefined;
    declarations.set(missing.declaration, {
      ...missing,
      ...known,
      kind: 'declaration',
      cause: missing.declaration.name,
      effect: known?.effect === 'assertion' ? known.effect : effect,
      calls: [...(known?.calls ?? []), ...(lost ? [lost] : [])],
      isExported: !lost,
      needsMembers: missing.needsMembers || !!known?.needsMembers,
    });
  }

  for (const lost of nodesIn(file, 'statement').flatMap((statement) => lostEffectOf(typeInfo, statement) ?? [])) {
    const { call, deadEnd, missing, silentThrower: fn, effect } = lost;
    const unreported = missing.find(
      ({ declaration }) => !isHere(declaration) && !exportedEffectOf(typeInfo, declaration),
    );
    const cause = deadEnd?.node ?? unreported?.declaration.name ?? (fn && !isHere(fn) ? call.expression : undefined);
    if (cause) {
      strays.set(lost, cause);
      continue;
    }
    for (const one of missing) if (isHere(one.declaration)) note(one, effect, lost);
    if (!fn) continue;
    const calls = [...(declarations.get(fn)?.calls ?? []), lost];
    declarations.set(fn, { kind: 'thrower', cause: fn.name ?? fn, effect, calls, declaration: fn });
  }
  for (const declaration of nodesIn(file, 'variable')) {
    const effect = exportedEffectOf(typeInfo, declaration);
    if (effect) note({ declaration, needsMembers: false }, effect);
  }

  const counts = new Map<string, number>();
  for (const cause of strays.values()) counts.set(cause.getText(), (counts.get(cause.getText()) ?? 0) + 1);
  const calls = [...strays].map(([lost, cause]): Fault => {
    const isRepeated = isDottedName(lost.call.expression) && counts.get(cause.getText()) !== 1;
    return { kind: 'call', cause, effect: lost.effect, calls: [lost], isRepeated };
  });
  return [...calls, ...declarations.values()];
}

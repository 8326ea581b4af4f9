import type ts from 'typescript';
import { memoize } from '../compiler/caches.js';
import { GaveUp, LIMITS } from '../compiler/limits.js';

const lineCountOf = memoize((node: ts.Node): number => node.getText().split('\n').length);

/** The work that one question may cost, with every path that it makes and every guard that it calls. */
export class Budget {
  private spent = 0;
  private readonly allowed: number;

  /** Longer code and more cases get more, so that work which grows only as they do is never cut short. */
  constructor(code: ts.Node, cases: number) {
    this.allowed = LIMITS.steps + LIMITS.stepsPerItem * (lineCountOf(code) + cases);
  }

  get steps(): number {
    return this.spent;
  }

  get isUsedUp(): boolean {
    return this.spent > this.allowed;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.isUsedUp) throw new GaveUp('steps');
  }
}

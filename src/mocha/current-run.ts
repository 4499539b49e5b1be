import type { Answer, Call } from '../reflect/members.js';
import type { Activity } from './activity.js';

export interface RunningHook {
  readonly fn: object;
  /** Whether it has yet to return. */
  isOnStack: boolean;
  /** The targets of finished tests that it has called. */
  readonly used: object[];
}

/** All that is current in a run. Nothing else keeps such state, so `runSuite` can swap it in one step. */
export class Run {
  /** Innermost last. */
  readonly scopes: Scope[] = [];
  /** The test or hook that started last, of those that run through layers. */
  activity: Activity | undefined;
  /** The hook, `bootstrap` or `teardown` that is running. */
  hook: RunningHook | undefined;
  /** The files that called `runSuite`, which stand in for a spec file. */
  callers: ReadonlySet<string> = new Set();
  /** Those that have been printed. */
  readonly warnings = new Set<string>();
  /** Runs share Mocha's globals, so those that this one starts take turns. */
  innerRuns: Promise<unknown> = Promise.resolve();
}

let current = new Run();

export function currentRun(): Run {
  return current;
}

export function switchRun(run: Run): void {
  current = run;
}

/** Calls `start`, and counts `fn` as the running hook until that calls `end`. */
export function runAsHook<Result>(fn: object, start: (end: () => void) => Result): Result {
  const run = current;
  const hook: RunningHook = { fn, isOnStack: true, used: [] };
  run.hook = hook;
  try {
    return start(() => {
      if (run.hook === hook) run.hook = undefined;
    });
  } finally {
    hook.isOnStack = false;
  }
}

/** Runs `action` where no test sees it. */
export function outsideTests<Result>(action: () => Result): Result {
  const run = current;
  current = new Run();
  try {
    return action();
  } finally {
    current = run;
  }
}

/** Mocha tells only hooks which test is running, so the describers and the root hooks open a scope for it. */
export function runningTest(): Mocha.Test | undefined {
  return current.scopes.findLast(({ test }) => test)?.test;
}

/** What lasts as long as one test. Fakes belong to no class, so they report to every open scope. */
export class Scope {
  /** The fakes made or used meanwhile. */
  readonly fakes = new Set<object>();
  readonly #scopes = current.scopes;
  readonly #deferred: (() => void)[] = [];

  constructor(
    readonly test?: Mocha.Test,
    place: 'innermost' | 'outermost' = 'innermost',
  ) {
    if (place === 'innermost') this.#scopes.push(this);
    else this.#scopes.unshift(this);
  }

  /** What a guard is to do with this call, if that is this scope's to decide. */
  answerFor?(call: Call): Answer | undefined;
  onRefusal?(error: Error, call: Call): void;

  /** Runs `action` when the scope closes. */
  defer(action: () => void): void {
    this.#deferred.push(action);
  }

  close(): void {
    const index = this.#scopes.indexOf(this);
    if (index >= 0) this.#scopes.splice(index, 1);
    while (this.#deferred.length > 0) this.#deferred.pop()!();
  }
}

/** The scope of a test that a describer isolates, as the guards and the fakes see it. */
export interface IsolatingScope extends Scope {
  readonly watch: { readonly isInsideCode: boolean; isCalledByCode(entryPoint: object): boolean };

  /** Such as `Orders#total`. */
  readonly underTest: string;

  /** What the test calls its target. */
  readonly targetCode: string;

  /** Code that gives, in the test, the first object that the target holds and that fits. */
  codeFor(isWanted: (value: object) => boolean): string | undefined;

  /** Something has read a member that a fake lacks. */
  onFakeRead(member: object, of: object, entryPoint: object): void;

  onFakeUse(member: object): void;

  /** Takes an unmocked call to one of its fakes, and says whether that was late. */
  reportIfLate(call: Call, name: string): boolean;
}

export function isIsolating(scope: Scope): scope is IsolatingScope {
  return 'watch' in scope;
}

/** The innermost one. */
export function isolatingScope(): IsolatingScope | undefined {
  return current.scopes.findLast(isIsolating);
}

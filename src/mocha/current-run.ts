import type { Answer, Call, Key } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';
import type { Activity } from './activity.js';

/** A test that a describer has isolated, as far as the work that it left behind still needs it. */
export interface FinishedTest {
  /** The last hook that called its target. While that one runs, no call is late. */
  inUseBy: Activity | undefined;

  /** What a guard is to do with a late call, if that is to the class or to `target`, which has served a test. */
  answerFor(call: Call, target: object | undefined): Answer | undefined;

  /** Warns of a late call, and says whether that fails the run. */
  report(call: Call, name: string): boolean;
}

/**
 * What is current in a run, so that `runSuite` can swap it in one step. What lasts longer is kept with the object that
 * it is about, as a class's guards are.
 */
export class Run {
  /** The innermost is last. */
  readonly scopes: Scope[] = [];
  /** The test or hook that started last, of those that run through layers. */
  activity: Activity | undefined;
  /** Each is found by its test, and by the target that it was the last to have. */
  readonly finishedTests = sideTable<FinishedTest>();
  /** The guards that stand on classes and prototypes. */
  readonly sharedGuards = new Set<{ watchCleanUp(): () => void }>();
  /** It changes with every unmocked call. Only the text is kept, as the error's stack would keep the target alive. */
  latestRefusal: { readonly message: string } | undefined;
  /** The files that called `runSuite`, which stand in for a spec file. */
  callers: ReadonlySet<string> = new Set();
  /** The warnings that have been printed. */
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

  /** The target, or in a static block the class or the struct. */
  readonly subject: object;

  /** The member under test, such as `Orders#total`. */
  readonly underTest: string;

  /** What the test calls its target. */
  readonly targetCode: string;

  /** Code that gives, in the test, the first object that the target holds and that fits. */
  codeFor(isWanted: (value: object) => boolean): string | undefined;

  /** It is told what becomes of the members that fakes lack. */
  readonly fakeReads: {
    noteRead(member: object, of: object, entryPoint: object): void;
    noteUse(member: object): void;
    noteMissing(fake: object, protocol: Key, entryPoint: object): void;
  };
}

export function isIsolating(scope: Scope): scope is IsolatingScope {
  return 'watch' in scope;
}

/** The scope of the innermost isolated test that is running. */
export function isolatingScope(): IsolatingScope | undefined {
  return current.scopes.findLast(isIsolating);
}

import type { Answer, Call } from '../reflect/members.js';

/** All that is current in a run. Nothing else keeps such state, so `runSuite` can swap it in one step. */
export class Run {
  /** Innermost last. */
  readonly scopes: Scope[] = [];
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

/** Mocha tells only hooks which test is running, so the describers and the root hooks open a scope for it. */
export function runningTest(): Mocha.Test | undefined {
  return current.scopes.findLast(({ test }) => test)?.test;
}

/** What lasts as long as one test. Fakes belong to no class, so they report to every open scope. */
export class Scope {
  /** The fakes made or used meanwhile. */
  readonly fakes = new Set<object>();
  /** Such as `Orders#total`. */
  declare readonly underTest?: string;
  declare readonly watch?: { readonly isInsideCode: boolean; isCalledByCode(site: object): boolean };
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

/** The scope of the innermost test that a describer isolates. */
export function isolatingScope(): Scope | undefined {
  return current.scopes.findLast(({ watch }) => watch);
}

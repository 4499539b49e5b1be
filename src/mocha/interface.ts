import { loadedCopies } from '../reflect/platform.js';
import { runningTest } from './current-run.js';
import { rootOf } from './tree.js';

export type Mode = 'normal' | 'only' | 'skip';

/** A test function as Mocha takes it. */
export type MochaBody = (this: Mocha.Context, done: Mocha.Done) => unknown;

interface Interface {
  describe: Mocha.SuiteFunction;
  it: Mocha.TestFunction;
  afterEach: Mocha.HookFunction;
  after: Mocha.HookFunction;
}

const TDD_NAMES = { describe: 'suite', it: 'test', afterEach: 'teardown', after: 'suiteTeardown' } as const;

/** It is looked up on each use, as Mocha binds its globals anew for every file and every watch run. */
export function mochaFunction<Name extends keyof Interface>(name: Name, caller: string): Interface[Name] {
  const found: unknown = Reflect.get(globalThis, name) ?? Reflect.get(globalThis, TDD_NAMES[name]);
  if (typeof found === 'function') return found as Interface[Name];
  throw new Error(
    `${caller} needs Mocha, but there is no global ${name}().\n` +
      "  Run this file as a spec, with `npx mocha <file>`. In a browser, call mocha.setup('bdd') first.",
  );
}

export function declareSuite(
  caller: string,
  mode: Mode,
  title: string,
  body: (suite: Mocha.Suite) => void,
): Mocha.Suite {
  const describe = mochaFunction('describe', caller);
  let outcome: { error?: unknown } | undefined;
  const suite = (mode === 'normal' ? describe : describe[mode])(title, function () {
    outcome = {};
    // An error is thrown later, since Mocha would go on declaring inside this suite.
    try {
      rejectIfRunning(caller, this);
      body(this);
    } catch (error) {
      outcome = { error };
    }
  });
  if (!outcome) throw new Error(`${caller} needs suites that nest. Run Mocha with --ui bdd or --ui tdd.`);
  if ('error' in outcome) throw outcome.error;
  return suite as Mocha.Suite;
}

export function declareTest(mode: Mode, title: string, body: MochaBody | undefined): Mocha.Test {
  const it = mochaFunction('it', 'it');
  // A test without a body is pending. The skip of the tdd interface would not return it.
  const test = mode === 'only' ? it.only(title, body) : it(title, mode === 'skip' ? undefined : body);
  rejectIfRunning('it', test.parent!);
  return test;
}

/** A function that also has `.only` and `.skip`. */
export type WithModes<Fn> = Fn & { only: Fn; skip: Fn };

export function withModes<Fn extends object>(create: (mode: Mode) => Fn): WithModes<Fn> {
  return Object.assign(create('normal'), { only: create('only'), skip: create('skip') });
}

export function combineModes(outer: Mode, inner: Mode): Mode {
  return outer === 'skip' || inner === 'normal' ? outer : inner;
}

function rejectIfRunning(caller: string, suite: Mocha.Suite): void {
  const running = runningTest();
  if (!running || rootOf(running.parent!) !== rootOf(suite)) return;
  throw new Error(
    `${caller} was called inside the test "${running.title}", where it would never run. Move it out of the test.`,
  );
}

/** Whether there is a global `describe`, or will be: a file given to `--require` loads before Mocha makes it. */
export function expectsGlobalDescribe(): boolean {
  return (
    typeof Reflect.get(globalThis, 'describe') === 'function' || loadedCopies(/\/mocha\/lib\/mocha\.c?js$/).length > 0
  );
}

/** Adds `extras` to the global `describe`, and to each one that Mocha puts in its place for a later file. */
export function extendGlobalDescribe(extras: object): void {
  const extend = (value: unknown): unknown => {
    if (typeof value !== 'function') return value;
    for (const [name, extra] of Object.entries(extras)) Reflect.set(value, name, extra);
    return value;
  };
  let current = extend(Reflect.get(globalThis, 'describe'));
  Reflect.defineProperty(globalThis, 'describe', {
    configurable: true,
    get: () => current,
    set: (value: unknown) => {
      current = extend(value);
    },
  });
}

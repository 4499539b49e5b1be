import { type RunOptions, type RunReport, recordRun } from './run-report.js';

type Listener = (...args: unknown[]) => void;

const BDD_GLOBALS =
  'describe context xdescribe xcontext it specify xit xspecify before after beforeEach afterEach run'.split(' ');
const PROCESS_EVENTS = ['uncaughtException', 'unhandledRejection'];
const emitter: NodeJS.EventEmitter = process;

/** Declares `block` under a new Mocha and runs it. The globals and the process's listeners are borrowed meanwhile. */
export async function runFresh(
  MochaClass: typeof Mocha,
  block: () => unknown,
  options: RunOptions,
  beforeGivingBack: () => Promise<unknown>,
): Promise<RunReport> {
  const { grep, bail, retries = -1, timeout = 2000, dryRun = false } = options;
  const mocha = new MochaClass({ ui: 'bdd', bail, retries, timeout, ...(grep && { grep }) });
  const giveBack = [borrowGlobals()];
  try {
    mocha.suite.emit('pre-require', globalThis, undefined, mocha);
    await block();
    // Before Mocha 9 any second argument would delay the run.
    if (dryRun && !('dryRun' in mocha)) throw new Error('The dryRun option of runSuite needs Mocha 9 or later.');
    // A call to mocha.run() would change the settings that all reporters share.
    const runner = new MochaClass.Runner(mocha.suite, (dryRun ? { dryRun } : undefined)!);
    if (mocha.options.grep) runner.grep(mocha.options.grep as RegExp, false);
    const report = recordRun(runner);
    giveBack.push(borrowProcessListeners(), () => runner.dispose?.());
    await new Promise((resolve) => {
      runner.run(resolve);
      // The runner would drop these. They count as uncaught errors.
      process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => {
        for (const event of ['uncaughtExceptionMonitor', 'uncaughtException']) emitter.emit(event, reason);
      });
    });
    return report;
  } finally {
    await beforeGivingBack();
    for (const action of giveBack.reverse()) action();
  }
}

function borrowGlobals(): () => void {
  const saved = BDD_GLOBALS.map((name) => ({
    name,
    existed: name in globalThis,
    value: Reflect.get(globalThis, name),
  }));
  return () => {
    for (const { name, existed, value } of saved) {
      if (existed) Reflect.set(globalThis, name, value);
      else Reflect.deleteProperty(globalThis, name);
    }
  };
}

/** Otherwise an uncaught error in the inner run would fail the outer test too. */
function borrowProcessListeners(): () => void {
  const saved = PROCESS_EVENTS.map((event) => ({ event, listeners: emitter.rawListeners(event) as Listener[] }));
  for (const { event } of saved) emitter.removeAllListeners(event);
  return () => {
    for (const { event, listeners } of saved) {
      emitter.removeAllListeners(event);
      for (const listener of listeners) emitter.on(event, listener);
    }
  };
}

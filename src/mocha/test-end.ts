import { mochaFunction } from './interface.js';

const pendingCleanUps: (() => void)[] = [];
const hookedInterfaces = new WeakSet<object>();

/**
 * Calls `start` now, and what it returns when the running test ends. It needs no hook set up beforehand:
 * during a run, Mocha's global hook functions add to the root suite.
 */
export function untilTestEnds(caller: string, start: () => () => void): void {
  const afterEach = mochaFunction('afterEach', caller);
  pendingCleanUps.push(start());
  if (hookedInterfaces.has(afterEach)) return;
  function cleanUp(this: Mocha.Context): void {
    if (this.test?.parent?.root) hookedInterfaces.add(afterEach);
    while (pendingCleanUps.length > 0) pendingCleanUps.pop()!();
  }
  afterEach(caller, cleanUp);
  // For a run that a failing root hook cuts short.
  mochaFunction('after', caller)(caller, cleanUp);
}

/** Sets the pending clean-ups aside until the returned function is called. */
export function suspendCleanUps(): () => void {
  const suspended = pendingCleanUps.splice(0);
  return () => pendingCleanUps.unshift(...suspended);
}

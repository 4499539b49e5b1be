import { currentRun } from './current-run.js';
import { mochaFunction } from './interface.js';

const hookedInterfaces = new WeakSet<object>();

/**
 * Closes the scopes that belong to no test when the running one ends. It needs no hook set up beforehand:
 * during a run, Mocha's global hook functions add to the root suite.
 */
export function closeScopesAfterTest(caller: string): void {
  const afterEach = mochaFunction('afterEach', caller);
  if (hookedInterfaces.has(afterEach)) return;
  function cleanUp(this: Mocha.Context): void {
    if (this.test?.parent?.root) hookedInterfaces.add(afterEach);
    for (const scope of currentRun().scopes.filter(({ test }) => !test)) scope.close();
  }
  afterEach(caller, cleanUp);
  // A failing root hook may cut the run short before the other one runs.
  mochaFunction('after', caller)(caller, cleanUp);
}

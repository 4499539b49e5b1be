/** Mocha tells only hooks which test is running, so the describers and the root hooks note it here. */
const running: Mocha.Test[] = [];

export function runningTest(): Mocha.Test | undefined {
  return running.at(-1);
}

export function enterTest(test: Mocha.Test): void {
  running.push(test);
}

export function leaveTest(test: Mocha.Test): void {
  const index = running.lastIndexOf(test);
  if (index >= 0) running.splice(index, 1);
}

/** Forgets the running tests until the returned function is called. */
export function suspendRunningTests(): () => void {
  const suspended = running.splice(0);
  return () => running.unshift(...suspended);
}

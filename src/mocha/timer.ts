/**
 * A real timer, however early a test faked the clock: Mocha takes its own before it loads any file of the user's.
 *
 * @param clock Any test or hook.
 * @returns What cancels it.
 */
export function startTimer(clock: Mocha.Runnable, ms: number, action: () => void): () => void {
  const timer = new (clock.constructor as typeof Mocha.Runnable)('timer', () => {});
  timer.timeout(ms);
  timer.callback = () => action();
  timer.resetTimeout();
  return () => timer.clearTimeout();
}

/**
 * Thrown by a call to a method that the test has not stubbed.
 * The first line of its message is `<name> not mocked yet`.
 *
 * @example
 * expect(() => target.total()).to.throw(NotMockedError, 'subtotal not mocked yet');
 */
export class NotMockedError extends Error {
  static {
    Object.defineProperty(this.prototype, 'name', { value: 'NotMockedError', writable: true, configurable: true });
  }

  /** The name of what was called, such as `subtotal` or `ledger.post`. */
  readonly member: string;

  /** @param details Lines that follow the first. */
  constructor(member: string, details = '') {
    super(`${member} not mocked yet${details && `\n${details}`}`);
    this.member = member;
  }
}

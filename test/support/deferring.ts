import { EventEmitter } from 'node:events';
import { asyncScheduler, catchError, defer, map, observeOn, of } from 'rxjs';

// The code under test of the verdicts' property test, in a file of its own as in a real project.

const tick = () => new Promise((resolve) => setImmediate(resolve));

/** Ways to lose an error. */
export const SWALLOWS = {
  quietly: (call) => () => {
    try {
      call();
    } catch {}
  },
  logged: (call) => () => {
    try {
      call();
    } catch (error) {
      return `${error} ${error.message} ${error instanceof Error}`;
    }
  },
  replaced: (call) => () => {
    try {
      call();
    } catch (cause) {
      throw new Error('another', { cause });
    }
  },
  'in a promise': (call) => () => void new Promise(call).catch(() => {}),
  'by RxJS': (call) => () =>
    void defer(() => of(call()))
      .pipe(catchError(() => of(0)))
      .subscribe(),
};

/** Ways to put a call off. Each gives what the method returns, and how the test then sets the call going. */
export const DEFERRALS = {
  'not at all': [(call) => call(), (result) => result],
  'after an await': [async (call) => (await tick(), call()), (result) => result],
  'in a returned function': [(call) => call, (result) => result()],
  'in an async function': [(call) => async () => (await tick(), call()), (result) => result()],
  'in a nested promise': [(call) => ({ done: tick().then(call) }), (result) => result.done],
  'in a listener': [(call) => new EventEmitter().on('go', call), (result) => result.emit('go')],
  'in a generator': [
    function* (call) {
      yield call();
    },
    (result) => result.next(),
  ],
};

export class Context {
  run(deferral, swallow, viaItself) {
    const call = viaItself ? () => this.run('not at all') : () => this.save();
    return DEFERRALS[deferral][0](swallow ? SWALLOWS[swallow](call) : call);
  }
  stream(delay) {
    return of(1).pipe(
      map(() => this.save()),
      delay ? observeOn(asyncScheduler, delay) : (same) => same,
    );
  }
  printer() {
    return () => `${this}`;
  }
  save() {}
  audit() {}
  twice() {
    return () => [SWALLOWS.quietly(() => this.save())(), this.audit()];
  }
  toString() {
    return 'real';
  }
}

export class Listening extends EventEmitter {
  constructor() {
    super();
    this.on(
      'go',
      SWALLOWS.quietly(() => this.save()),
    );
  }
  run() {}
  save() {}
}

import { EventEmitter } from 'node:events';

export const UNMOCKED = 'step not mocked yet';

export function quietly(action) {
  try {
    action();
  } catch {}
}

/** A class whose `run` is this function. */
export function jobWith(run) {
  class Job extends EventEmitter {
    step() {}
    static step() {}
  }
  Job.prototype.run = run;
  return Job;
}

import { report } from './scaffold/run/proving/reporter.js';
import { awaitDraft } from './scaffold/run/rebuilding/replayer.js';
import { Tasks } from './scaffold/run/trial/tasks.js';

// Node loads this file first in the Mocha that replays and proves, which then takes it as its reporter.
const tasks = new Tasks<never, never>();
awaitDraft(tasks);

export default class TrialReporter {
  constructor(runner: Mocha.Runner) {
    report(runner, tasks);
  }
}

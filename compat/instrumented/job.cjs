class Job {
  constructor(log, dryRun = false, wait = 5 * 1000, out = console) {
    this.log = log;
    this.dryRun = dryRun;
    this.wait = wait;
    this.out = out;
  }
  run() {
    if (!this.dryRun && this.wait === 5000) this.out.write();
  }
  handler() {
    return () => [1].forEach(() => this.save());
  }
  quiet() {
    return () => {
      try {
        this.save();
      } catch {}
    };
  }
  save() {}
}

exports.Job = Job;

const { describeClass } = require('mocha-solitary');

const { Job } = require(process.env.JOB);

describeClass(Job, (describeMethod) => {
  describeMethod('run', (it) => it('fails', (job) => job.run()));
  describeMethod('handler', (it) =>
    it('warns', (job) => {
      try {
        job.handler()();
      } catch {}
    }),
  );
  describeMethod('quiet', (it) =>
    it('fails', (job) => {
      try {
        job.quiet()();
      } catch {}
    }),
  );
});

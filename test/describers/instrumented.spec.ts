import { expect } from 'chai';
import { describeClass } from '../../src/index.js';
import { expectToPass, failureOf, method } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

// The compatibility suite runs the real tools. These are the forms that they write.
const COUNTERS = 'const cov = () => ({ b: [[0]] }), isMutant = () => false, covered = () => {};';
const BODY = 'Object.assign(this, { log, dryRun, wait, out });';
const ES5 = 'Job.prototype.run = function () {};';

describe('the default bootstrap', () => {
  const BUILDS = {
    nyc: `class Job { run() {} constructor(log, dryRun = (cov().b[0][0]++, false), wait = (cov().b[0][0]++, 5 * 1000), out = (cov().b[0][0]++, console)) { ${BODY} } }`,
    Stryker: `class Job { run() {} constructor(log, dryRun = isMutant("0") ? true : (covered("0"), false), wait = isMutant("1") ? 5 / 1000 : (covered("1"), 5 * 1000), out = isMutant("2") ? null : console) { ${BODY} } }`,
    'TypeScript for ES5': `function Job(log, dryRun, wait, out) { if (dryRun === void 0) { dryRun = false; } if (wait === void 0) { cov().b[0][0]++; wait = 5 * 1000; } if (out === void 0) { out = console; } ${BODY} } ${ES5}`,
    'a minifier after that': `function Job(log,dryRun,wait,out){void 0===dryRun&&(dryRun=!1),void 0===wait&&(wait=5e3),void 0===out&&(out=console),${BODY}} ${ES5}`,
    Babel: `function Job(log) { var dryRun = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : false; var wait = arguments.length > 2 && arguments[2] !== undefined ? arguments[2] : 5 * 1000; var out = arguments.length > 3 ? arguments[3] : undefined; ${BODY} } ${ES5}`,
    'no tool, where a call gives the default': `class Job { run() {} constructor(log = Object(1, 2), dryRun = false, wait = 5000, out = globalThis.logger2) { ${BODY} } }`,
  };
  for (const [name, text] of Object.entries(BUILDS)) {
    it(`leaves plain defaults, and fakes the rest, under ${name}`, () =>
      expectToPass(1, () =>
        describeClass(moduleOf(`${COUNTERS} ${text} module.exports = Job;`), (describeMethod) =>
          describeMethod('run', (it) =>
            it('test', (job) => {
              expect([job.dryRun, job.wait]).to.eql([false, 5000]);
              for (const field of ['log', 'out']) expect(() => job[field].info()).to.throw(`${field}.info not mocked`);
            }),
          ),
        ),
      ));
  }
});

describe('the default bootstrap of a subclass', () => {
  it("gives the base's parameters only to a constructor that passes all on", () => {
    const { Passing, Own } = moduleOf(`class Base { constructor(log) { this.log = log; } run() {} }
      exports.Passing = class extends Base { constructor(...all) { super(...all); } };
      exports.Own = class extends Base { constructor() { super(); this.count = arguments.length; } };`);
    const testing = (Cls, body) =>
      describeClass(Cls, (describeMethod) => describeMethod('run', (it) => it('test', body)));
    return expectToPass(2, () => {
      testing(Passing, (target) => expect(() => target.log.info()).to.throw('log.info not mocked'));
      testing(Own, (target) => expect(target.count).to.equal(0));
    });
  });
});

describe("a test's own catch", () => {
  it("is a warning also where the code calls an instrumenter's counters", async () => {
    const Job = moduleOf(`${COUNTERS} module.exports = class Job {
      save() {}
      run() { return () => { cov().b[0][0]++; covered("1", "2"); [1].forEach(() => this.save()); }; }
    };`);
    const body = (job) => {
      try {
        job.run()();
      } catch {}
    };
    const { message } = await failureOf(method(Job, 'run', { warnings: 'fail' }, body));
    expect(message).to.include('nothing shows that it arrived');
  });
});

// A truthful suite for two classes from npm, written by a script. It traces real use, and makes a test of each call:
// the same state and arguments, with each sibling stubbed to give what it really gave.
// With DRIFT set, every method that others call then changes its result in that way, and the stubs stay as they were.
const { Command } = require('commander');
const { describeClass } = require('mocha-solitary');
const { SemVer } = require('semver');
const sinon = require('sinon');
const { DRIFTS } = require('./drifts.cjs');

const USES = new Map([
  [
    SemVer,
    () => {
      for (const text of ['1.2.3', '2.0.0-beta.1+build.5']) {
        for (const release of ['major', 'minor', 'patch', 'premajor', 'preminor', 'prepatch', 'prerelease']) {
          new SemVer(text).inc(release, 'rc');
        }
        for (const other of ['1.2.3', new SemVer('2.0.0-beta.2')]) new SemVer(text).compare(other);
      }
    },
  ],
  [
    Command,
    () => {
      for (const argv of [
        ['-p', '80', 'a.txt'],
        ['--colour', 'a.txt'],
        ['--prot', 'a.txt'],
        ['--help'],
        ['--version'],
        [],
      ]) {
        const program = new Command('tool').exitOverride().configureOutput({ writeOut() {}, writeErr() {} });
        program
          .description('Serves a file')
          .version('1.0.0')
          .argument('<file>')
          .option('-p, --port <n>', 'port', Number)
          .option('--colour');
        try {
          program
            .action(() => {})
            .parse(argv, { from: 'user' })
            .opts();
        } catch {}
      }
    },
  ],
]);

/** Deep enough that a later call does not change what an earlier one saw. */
function copyOf(object) {
  const copy = (value) => {
    if (Array.isArray(value)) return [...value];
    return value?.constructor === Object ? { ...value } : value;
  };
  return Object.assign(
    Object.create(Object.getPrototypeOf(object)),
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, copy(value)])),
  );
}

function trace({ prototype }, use) {
  const names = Object.getOwnPropertyNames(prototype).filter((name) => !/^(constructor|toString)$/.test(name));
  const real = Object.fromEntries(names.map((name) => [name, prototype[name]]));
  const [calls, stack] = [[], []];
  for (const name of names) {
    prototype[name] = function (...args) {
      const call = {
        name,
        receiver: this,
        state: copyOf(this),
        args: args.map((arg) => (Array.isArray(arg) ? [...arg] : arg)),
        siblings: [],
      };
      // What a recursive call does is part of the outer one's test too.
      for (const outer of stack.toReversed()) {
        if (outer.receiver !== this || outer.name === name) break;
        outer.siblings.push(call);
        if (stack.at(stack.indexOf(outer) - 1)?.name !== outer.name || stack.indexOf(outer) === 0) break;
      }
      calls.push(call);
      stack.push(call);
      try {
        const result = real[name].apply(this, args);
        // Its caller may go on to change it.
        call.result = /^(Option|Help|Argument)$/.test(result?.constructor.name) ? copyOf(result) : result;
        return result;
      } catch (error) {
        throw (call.error = error);
      } finally {
        stack.pop();
      }
    };
  }
  use();
  Object.assign(prototype, real);
  return calls;
}

function drift({ prototype }, calls, change) {
  const stubbed = calls.flatMap(({ siblings }) => siblings).filter((call) => !call.error && change.fits(call.result));
  for (const name of new Set(stubbed.map(({ name }) => name))) {
    const real = prototype[name];
    prototype[name] = function (...args) {
      try {
        const result = real.apply(this, args);
        return change.fits(result) ? change.apply(result) : result;
      } catch (error) {
        if (!change.rejects || error.name === 'NotMockedError') throw error;
        const rejected = Promise.reject(error);
        rejected.catch(() => {});
        return rejected;
      }
    };
    console.error(`drifted ${prototype.constructor.name}#${name}`);
  }
}

for (const [Cls, use] of USES) {
  const calls = trace(Cls, use);
  if (process.env.DRIFT) drift(Cls, calls, DRIFTS[process.env.DRIFT]);
  describeClass.each(calls.map((call, label) => ({ label, call })))(
    Cls,
    ({ call }) => copyOf(call.state),
    // A callback in a field is no method.
    { keep: Cls === Command ? ['_exitCallback', '_actionHandler'] : [] },
    (describeMethod, { call }) =>
      describeMethod(call.name, (it) =>
        it('replays', (target) => {
          for (const name of new Set(call.siblings.map(({ name }) => name))) {
            const stub = sinon.stub(target, name);
            const answers = call.siblings.filter((sibling) => sibling.name === name);
            answers.forEach(({ result, error }, index) =>
              error ? stub.onCall(index).throws(error) : stub.onCall(index).returns(result),
            );
          }
          let failure;
          try {
            target[call.name](...call.args);
          } catch (error) {
            failure = error;
          }
          if (failure?.name === 'NotMockedError') throw failure;
        }),
      ),
  );
}

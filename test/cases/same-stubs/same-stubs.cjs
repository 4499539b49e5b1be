// Does the same things to the stubs of `stub` and of `sinon.stub`, and compares all that can be seen of them.
// It is handed its packages, as the compatibility suite runs it on each supported sinon.
const assert = require('node:assert');
const fc = require('fast-check');
const { makeClasses, placesAround, STACKS } = require('./places.cjs');
const { COMMON_STEPS, STEPS } = require('./steps.cjs');

const SETTINGS = ['unguarded', 'guarded', 'strict'];

/** Turns values into data that two runs can share: an object is known by the order in which it was first seen. */
function createSight(sinon) {
  const seen = new Map();
  const value = (given) => {
    if (Array.isArray(given)) return given.map(value);
    if (Object(given) !== given) return String(given);
    if (!seen.has(given)) seen.set(given, `${typeof given} ${seen.size}`);
    return seen.get(given);
  };
  const member = ([object, key]) => Object.entries(Object.getOwnPropertyDescriptor(object, key) ?? {}).map(value);
  const double = (stub) => ({
    itself: value(stub),
    keys: Reflect.ownKeys(stub).map(String).join(),
    enumerable: Object.keys(stub).join(),
    names: value([stub.name, stub.length, stub.displayName, stub.id?.split('#')[0], stub.restore?.sinon]),
    place: value([stub.rootObj, stub.propName, stub.shadowsPropOnPrototype, stub.wrappedMethod]),
    calls: value([stub.args, stub.thisValues, stub.returnValues, stub.exceptions]),
  });
  return { value, member, double, sandbox: () => value(sinon.getFakes?.()) };
}

function textOf(error) {
  // `stub` words this one itself, to suggest a name.
  if (/no member here|Cannot stub non-existent/.test(error?.message)) return 'no such member';
  // sinon quotes stack frames, which differ between the runs.
  return error && `${error.name}: ${error.message}`.replace(/ at .*/g, '');
}

/** Takes the steps in one test of a real Mocha, and returns what was seen after each, and after the suite. */
async function play(packages, make, { setting, names, steps }) {
  const { sinon, library, runSuite, expect } = packages;
  const classes = makeClasses();
  const see = createSight(sinon);
  const sandbox = sinon.createSandbox();
  const notes = [];
  let places;

  function body(target) {
    const all = placesAround(target, classes, packages);
    places = names.map((name) => all[name]);
    notes.push(places.map(see.member));
    const latest = [];
    const made = [];
    const opening = names.map((_, at) => ['stub', at, 0]);
    for (const [name, index, n] of [...opening, ...steps]) {
      const at = index % places.length;
      const [object, key] = places[at];
      const [double, other] = [latest[at], latest[n % places.length]];
      let outcome;
      try {
        const result = STEPS[name]({ sinon, sandbox, expect, make, target, object, key, double, other, n, notes });
        if (/^(stub|spy)/.test(name)) made.push((latest[at] = result));
        outcome = see.value(result);
      } catch (error) {
        outcome = textOf(error);
      }
      notes.push({ name, outcome, members: places.map(see.member), doubles: made.map(see.double), in: see.sandbox() });
    }
  }

  const { tests, hooks } = await runSuite(() => {
    afterEach(() => sinon.restore());
    if (setting === 'unguarded') return it('plays', () => body(new classes.Orders()));
    const options = { strict: setting === 'strict', warnings: 'fail' };
    library.describeClass(
      classes.Orders,
      () => new classes.Orders(),
      options,
      (describeMethod) => describeMethod('run', (it) => it('plays', body)),
    );
  });
  // A restore that throws leaves its stubs in the sandbox, where the next run would meet them.
  sinon.getFakes?.().splice(0);
  assert.ok(notes.length > names.length + steps.length, `The steps were not taken: ${tests[0].error?.stack}`);
  return [
    ...notes,
    { members: places.map(see.member), failures: [...tests, ...hooks].map(({ error }) => textOf(error)) },
  ];
}

/** sinon's own `restore` crashes on a member that is gone from its object and all the prototypes. */
function hasRestoreCrashed({ outcome, failures = [outcome] }) {
  return failures.includes("TypeError: Cannot read properties of undefined (reading 'get')");
}

/** Declares the tests. `runs` is the number of random ones. */
module.exports = function sameStubs(packages, runs) {
  const { sinon, stub } = packages;
  const allNames = Object.keys(placesAround({}, makeClasses(), packages));
  const compare = async (script) => {
    const expected = await play(packages, (object, key) => sinon.stub(object, key), script);
    const actual = await play(packages, stub, script);
    const where = JSON.stringify(script);
    for (const [at, note] of expected.entries()) {
      if (hasRestoreCrashed(note)) return;
      assert.deepStrictEqual(actual[at], note, `Note ${at} differs in ${where}`);
    }
  };

  // The first `stub` tries sinon in a sandbox, which sinon 21.1 keeps in its default one until that is restored.
  before(() => {
    stub({ method() {} }, 'method');
    sinon.restore();
  });

  it('stubs, calls through and restores each kind of member as sinon.stub does', async () => {
    const life = [
      'call',
      'stub',
      'callThrough',
      'callFromCode',
      'chai',
      'restore',
      'call',
      'stub',
      'get',
      'restoreAll',
    ];
    for (const [index, name] of allNames.entries()) {
      await compare({ setting: SETTINGS[index % 3], names: [name], steps: life.map((step) => [step, 0, 1]) });
    }
  });

  it('restores a member of a stub instance as sinon.stub does', () => {
    const steps = ['restore', 'assign', 'stub', 'restore'].map((step) => [step, 0, 1]);
    return compare({ setting: 'unguarded', names: ['stubInstance'], steps });
  });

  it('cannot be told from sinon.stub by any series of steps', () => {
    const step = fc.oneof(fc.constantFrom(...COMMON_STEPS), fc.constantFrom(...Object.keys(STEPS)));
    const anyNames = fc.uniqueArray(fc.constantFrom(...allNames), { minLength: 1, maxLength: 3 });
    const script = fc.record({
      setting: fc.constantFrom(...SETTINGS),
      names: fc.oneof({ arbitrary: anyNames, weight: 3 }, fc.constantFrom(...STACKS)),
      steps: fc.array(fc.tuple(step, fc.nat(5), fc.nat(2)), { maxLength: 20, size: 'max' }),
    });
    return fc.assert(fc.asyncProperty(script, compare), { seed: 24_601, numRuns: runs });
  });

  for (const limit of [10, Infinity]) {
    it(`shows where the first stub was made on stubbing twice, with a stack limit of ${limit}`, () => {
      const { stackTraceLimit } = Error;
      const orders = new (makeClasses().Orders)();
      const stubFirst = () => stub(orders, 'inherited');
      try {
        Error.stackTraceLimit = limit;
        stubFirst();
        assert.equal(Error.stackTraceLimit, limit);
        assert.throws(() => stub(orders, 'inherited'), { message: /already wrapped/, stack: /-{14}[^]*stubFirst/ });
      } finally {
        Error.stackTraceLimit = stackTraceLimit;
        sinon.restore();
      }
    });
  }
};

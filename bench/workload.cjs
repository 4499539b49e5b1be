// The spec file of every benchmark run. The environment says which kind of suite to declare, and how large.
const { KIND, METHODS, TESTS, PEER } = process.env;
const TESTS_PER_SUITE = 10;

const names = Array.from({ length: Number(METHODS) }, (_, index) => `method${index}`);
class Subject {}
for (const name of names) {
  Object.defineProperty(Subject.prototype, name, { value: () => name, writable: true, configurable: true });
}

function forEachSuite(declare) {
  for (let index = 0; index < TESTS / TESTS_PER_SUITE; index++) declare(names[index % names.length]);
}

function forEachTest(declare) {
  for (let index = 0; index < TESTS_PER_SUITE; index++) declare(`test ${index}`);
}

function check(target, name) {
  if (target[name]() !== name) throw new Error(`${name} is not live`);
}

function withPlainMocha(prepare) {
  describe('class Subject', () =>
    forEachSuite((name) =>
      describe(`Method ${name}`, () => {
        let target;
        beforeEach(() => {
          target = new Subject();
          prepare?.(target, name);
        });
        forEachTest((title) => it(title, () => check(target, name)));
      }),
    ));
}

function withDescribers({ describeClass }) {
  describeClass(
    Subject,
    () => new Subject(),
    (describeMethod) =>
      forEachSuite((name) =>
        describeMethod(name, (it) => forEachTest((title) => it(title, (target) => check(target, name)))),
      ),
  );
}

const kinds = {
  bare: () => withPlainMocha(),
  solitary: () => withDescribers(require('mocha-solitary')),
  peer: () => withDescribers(require(PEER)),
  sinon() {
    const sinon = require('sinon');
    afterEach(() => sinon.restore());
    withPlainMocha((target, live) => {
      for (const name of names) if (name !== live) sinon.stub(target, name).throws(new Error(`${name} not mocked yet`));
    });
  },
};
kinds[KIND]();

import { expect } from 'chai';
import { compare } from '../../src/contracts/compare.js';
import { REPORTERS } from '../../src/contracts/reporters/reporters.js';
import { describeClass, describeStruct, fake, getFakeInstance } from '../../src/index.js';
import { method } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';
import { recordOf } from '../support/recording.js';

class Caller {
  call(other, key) {
    other[key]();
  }
}

/** The comparison of a stub of `key` on the fake that `make` gives, beside the suites that `more` declares. */
async function comparisonOf(make, key = 'send', more = () => {}) {
  const { outcomes, ...record } = await recordOf(() => {
    method(Caller, 'call', (caller) => caller.call(Object.assign(make(), { [key]: () => {} }), key))();
    more();
  });
  expect([...new Set(outcomes)]).to.eql(['passed']);
  return compare([record], { requireTests: false });
}

async function verdictOn(...args) {
  const { findings, untested } = await comparisonOf(...args);
  return [...findings.map(({ level, kind }) => `${level} ${kind}`), ...untested.map(() => 'untested')].join();
}

const MISSING = 'contradicted missing';

describe('a stub on the fake of a class', () => {
  // As plain JavaScript, so that no compiler changes their text.
  const classOf = (body, base = 'class {}') =>
    moduleOf(`const Base = ${base}; module.exports = class Mailer extends Base { other() {} ${body} };`);

  const lacking = {
    'has no such method': '',
    "calls only another object's method of that name": 'post() { this.transport.send(); }',
    'names it only in a comment or a text': "/* this.send() */ post() { return 'send'; }",
    'has only longer names': 'sendAll() { this.resend = this.send$; }',
    "only compares another object's member": 'post(a) { return a.send === this[a] || this[a] === 1; }',
  };
  for (const [name, body] of Object.entries(lacking)) {
    it(`is contradicted where the class ${name}`, async () =>
      expect(await verdictOn(() => fake(classOf(body)))).to.equal(MISSING));
  }

  const having = {
    'has the method': ['send() {}'],
    'inherits it': ['', 'class { send() {} }'],
    'declares a field': ['send;'],
    'is given it': ['constructor(given) { super(); this.send = given.post; }'],
    'has a base that is given it': ['', 'function (given) { var self = this; self.send = given.post; }'],
    'calls it, as it would an abstract one': ['post() { this.send(); }'],
    'calls it where it has one': ['post() { this?.send(); }'],
    'takes any members': ['constructor(given) { super(); Object.assign(this, given); }'],
    'sets members by key': ['constructor(key) { super(); this[key] = 1; }'],
    'has a compiled field': ["constructor() { super(); define(this, 'send'); }"],
  };
  for (const [name, text] of Object.entries(having)) {
    it(`is only untested where the class ${name}`, async () =>
      expect(await verdictOn(() => fake(classOf(...text)))).to.equal('untested'));
  }

  it("is only untested for a method of the platform's, a symbol, or a class with no methods", async () => {
    expect(await verdictOn(() => fake(classOf('', "require('events')")), 'emit')).to.equal('untested');
    expect(await verdictOn(() => fake(classOf('')), Symbol('send'))).to.equal('untested');
    expect(await verdictOn(() => fake(class Port {}))).to.equal('untested');
  });

  it('is held to the members that a faked instance really has', async () => {
    const Mailer = classOf('');
    const given = () => Object.assign(new Mailer(), { send: null });
    expect(await verdictOn(() => getFakeInstance(Mailer))).to.equal(MISSING);
    expect(await verdictOn(() => getFakeInstance(Mailer, given))).to.equal('untested');
  });

  it('is only untested where the method may be abstract, as a subclass has a block for it', async () => {
    const Mailer = classOf('');
    class Smtp extends Mailer {
      send() {}
    }
    const ownTest = method(Smtp, 'send', (smtp) => smtp.send());
    expect(await verdictOn(() => fake(Mailer), 'send', ownTest)).to.equal('untested');
    expect(await verdictOn(() => fake(Mailer), 'post', ownTest)).to.equal(MISSING);
  });

  it('is reported with what to do', async () => {
    const report = REPORTERS.get('text')(await comparisonOf(() => fake(classOf(''))), false);
    expect(report)
      .to.include('Mailer#send: missing\n  Stubs assume that it exists:')
      .and.include('The real method does not exist.\n  Correct the stub, and the call that it takes: the class has no')
      .and.include('0 of 1 assumptions');
  });
});

describe('a stub on a fake that a class fulfils', () => {
  class Smtp {
    given = Math.abs;
    static open() {}
    post() {}
    send() {}
  }
  const mailer = () => fake('mailer');
  const fulfilling = (body) => () => describeClass(Smtp, { fulfils: ['mailer'] }, body);
  const opens = (describeMethod) => describeMethod.static('open', (it) => it('opens', () => Smtp.open()));
  const tested = fulfilling((describeMethod) => {
    opens(describeMethod);
    describeMethod('post', (it) => it('posts', (smtp) => smtp.post()));
  });

  it('is contradicted where the targets of that class lack the member', async () => {
    const verdicts = [];
    for (const key of ['gone', 'open', 'send', 'given', 'sha256']) verdicts.push(await verdictOn(mailer, key, tested));
    expect(verdicts).to.eql([MISSING, MISSING, 'untested', 'untested', 'untested']);
  });

  it('is only untested where no test made a target', async () => {
    expect(await verdictOn(mailer, 'gone', fulfilling(opens))).to.equal('untested');
  });

  it('is only untested where a proxy may answer to any name', async () => {
    const struct = Object.setPrototypeOf({ post() {} }, new Proxy({}, {}));
    const suite = () =>
      describeStruct(struct, 'smtp', { fulfils: ['mailer'] }, (describeFunction) =>
        describeFunction('post', (it) => it('posts', () => struct.post())),
      );
    expect(await verdictOn(mailer, 'gone', suite)).to.equal('untested');
  });
});

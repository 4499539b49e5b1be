import { expect } from 'chai';
import { fake, NotMockedError } from '../../src/index.js';
import { jobWith, quietly } from '../support/jobs.js';
import { failureOf, lines, method } from '../support/outcomes.js';

describe('an unmocked call is reported', () => {
  const Job = jobWith(function () {
    for (const call of [() => this.step(1), () => this.step(2), () => fake('log').info()]) quietly(call);
  });
  const withoutPlaces = ({ message }) => message.replace(/(The call is in ).*reports\.spec\.ts:\d+.*/g, '$1SPEC');
  const step = [
    'step not mocked yet',
    '  It was called as step(1) while testing Job#run. Stub it first:',
    "    sinon.stub(target, 'step');",
    "  Or leave it real with the option { keep: ['step'] }.",
  ];
  const info = [
    'log.info not mocked yet',
    '  It was called as log.info() while testing Job#run. Stub it first:',
    "    sinon.stub(log, 'info');",
  ];
  const quoted = (text) => [...text, '  The call is in SPEC'].map((line) => `  ${line}`);

  it('once per member, with why the test fails', async () => {
    const error = await failureOf(method(Job, 'run', (target) => target.run()));
    expect(error).to.be.instanceOf(NotMockedError);
    expect(withoutPlaces(error)).to.equal(
      lines(
        ...step,
        '',
        'This error was caught before it reached the test, so Job#run went on as if the call had failed.',
        '',
        'Also:',
        ...quoted(info),
      ),
    );
  });

  it('beside another failure, whose diff is kept', async () => {
    const error = await failureOf(method(Job, 'run', (target) => expect(target.run()).to.equal(1)));
    const heading = 'An unmocked call was caught on the way, and may be the cause:';
    expect(withoutPlaces(error)).to.equal(
      lines('expected undefined to equal 1', '', heading, ...quoted(step), '', heading, ...quoted(info)),
    );
    expect(error).to.include({ name: 'AssertionError', expected: 1, showDiff: true });
    expect(error.stack).to.include(heading);
  });

  it('with its place, as a stack would give it', async () => {
    const error = await failureOf(method(Job, 'run', (target) => expect(target.run()).to.equal(1)));
    expect(error.message).to.match(/^ {4}The call is in (?!at )\S.*spec\.ts:\d+/m);
  });

  it("once, where it is the test's own failure too", async () => {
    const Wrapper = jobWith(function () {
      try {
        this.step(1);
      } catch (error) {
        throw new Error(`${error.message}\nwhile running`);
      }
    });
    const error = await failureOf(method(Wrapper, 'run', (target) => target.run()));
    expect(error.message).to.equal(lines(...step, 'while running'));
  });

  it('beside a timeout', async () => {
    const error = await failureOf(
      method(Job, 'run', (target, _done) => target.run()),
      { timeout: 50 },
    );
    expect(error.message).to.match(/^Timeout of 50ms[^]*step not mocked yet/);
  });

  it('for three members at most', async () => {
    const Many = jobWith((log) => ['a', 'b', 'c', 'd'].forEach((name) => quietly(() => log[name]())));
    const error = await failureOf(method(Many, 'run', (target) => target.run(fake('log'))));
    expect(error.message.match(/log\.\w(?= not)/g)).to.eql(['log.a', 'log.b', 'log.c']);
  });

  it('alone, when it goes uncaught in a timer', async () => {
    const Timer = jobWith(function () {
      setTimeout(() => this.step(1));
    });
    const error = await failureOf(method(Timer, 'run', (target, _done) => target.run()));
    expect(error.message).to.equal(lines(...step));
  });
});

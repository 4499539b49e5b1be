import { expect } from 'chai';
import { describeClass } from '../../src/index.js';
import { expectToPass, failureOf } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

describe('exhaustive, for methods in fields', () => {
  const { Feed } = moduleOf(`
    const retrying = (run) => (...args) => run(...args);
    exports.Feed = class Feed {
      publish = retrying(async (item) => item);
      size = ((count) => count())(() => 1);
      names = Array.from([], (name) => name);
      constructor({ now }, log = () => {}) {
        this.now = now;
        this.log = log;
        this.warn = now ?? (() => {});
        this.open = this.open.bind(this);
        this.close = (0, retrying)(function () {});
      }
      open() { this.now = () => 0; }
    };`);
  const describing =
    (names, options = {}) =>
    () =>
      describeClass(
        Feed,
        async () => new Feed({ now: Date.now }),
        { exhaustive: true, ...options },
        (describeMethod) => {
          for (const name of names) describeMethod(name, () => {});
        },
      );

  it('asks for those that the class writes itself, and tears down the instance that it looked at', async () => {
    const ended = [];
    const { message } = await failureOf(describing(['open'], { teardown: (feed) => ended.push(feed) }));
    expect(message.match(/'\w+'/g)).to.eql(["'publish'", "'close'"]);
    expect(ended).to.have.length(1);
  });

  it('passes once they have blocks', () => expectToPass(1, describing(['open', 'publish', 'close'])));
});

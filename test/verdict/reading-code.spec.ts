import { expect } from 'chai';
import sinon from 'sinon';
import { Authors } from '../../src/callers/authors.js';
import { describeClass } from '../../src/index.js';
import { codeAround, seemsCaughtByTest } from '../../src/verdict/own-catch.js';
import { watchReads } from '../../src/verdict/watch-reads.js';
import { expectToPass } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

const frameIn = (file, name = '') => ({ file, name, home: file === 'test' ? 'test' : 'elsewhere' });

function authorsOf(...texts) {
  return new Authors(moduleOf(`module.exports = [${texts.join(',\n')}];`), new Set());
}

describe('a catch in the test', () => {
  const CATCHING = '() => { try { go(); } catch {} }';
  function seemsOwn(sources, { files = ['code', 'code', 'test'], test = CATCHING } = {}) {
    return seemsCaughtByTest(
      files.map((file) => frameIn(file, file)),
      authorsOf(test),
      sources,
    );
  }

  const harmless = [
    'function inner(a = b.c()) {}',
    'function* inner(a = b.c()) {}',
    'inner(a) {}',
    'if (a) return (b)',
    'parseInt(a)',
  ];
  for (const source of harmless) {
    it(`may have got the error past ${source}`, () => expect(seemsOwn([source])).to.equal(true));
  }

  const helpers = [
    'notify(a)',
    '(0, lib.notify)(a)',
    '(0,l.n)(a)',
    'format(a)',
    'motif(a)',
    'if (a) notify(a)',
    'notify(a);{}',
  ];
  for (const source of helpers) {
    it(`cannot be trusted past ${source}, which may swallow it`, () =>
      expect(seemsOwn(['a.b()', source])).to.equal(false));
  }

  it('cannot be trusted where no code is known, or the test is not on the stack', () => {
    expect(seemsOwn([])).to.equal(false);
    expect(seemsOwn(['a.b()'], { files: ['code', 'go'] })).to.equal(false);
  });

  it('must be there, unless a helper of the test stands for it', () => {
    expect(seemsOwn(['a.b()'], { test: '() => go()' })).to.equal(false);
    expect(seemsOwn([], { test: '() => go()', files: ['go', 'test'] })).to.equal(true);
  });
});

describe('the code that may have made a call', () => {
  const { Cls, other } = moduleOf(`
    exports.Cls = class Cls { run(){this.save()} save(){} get size(){} #hide(){this.audit()} };
    exports.other = () => 1;`);
  const REST = 'class Cls {   get size(){} #hide(){this.audit()} }';

  it('is what has run, and what no guard watches unless another part names the member', async () => {
    const { run } = Cls.prototype;
    const body = () => {
      sinon.stub(Cls.prototype, 'save');
      expect(codeAround('save', [run], [Cls])).to.eql(['run(){this.save()}', 'run(){this.save()}']);
      expect(codeAround('audit', [other, Cls], [Cls])).to.eql(['() => 1', REST]);
      expect(codeAround('unnamed', [other], [Cls])).to.eql(['() => 1', REST]);
    };
    await expectToPass(1, () =>
      describeClass(Cls, (describeMethod) => describeMethod('run', (it) => it('reads', body))),
    );
  });
});

describe('the author of a frame', () => {
  it('is the test inside its function, and the spec beside it, in whichever file that is written', () => {
    const { test, helper } = moduleOf(`exports.test = (look) => exports.helper(look);
      exports.helper = (look) => look();`);
    const authors = new Authors([test], new Set());
    const look = () =>
      authors
        .capture(look)()
        .frames.map(({ home }) => home);
    expect([helper(look)[0], ...test(look).slice(0, 3)]).to.eql(['elsewhere', 'spec', 'test', 'elsewhere']);
  });

  it('is a helper where the test or a hook calls it by the last part of its name', () => {
    const authors = authorsOf('() => {}', '() => attempt(1)');
    const names = ['Object.attempt', 'attempt.other', ''];
    expect(names.map((name) => authors.isHelper(frameIn('helpers', name)))).to.eql([true, false, false]);
  });
});

describe('a watched error', () => {
  const looks = {
    'its stack': (error) => error.stack,
    'an inherited member': (error) => error.name,
    'its class': (error) => error instanceof RangeError,
  };
  for (const [name, look] of Object.entries(looks)) {
    it(`tells of a look at ${name}, until it is let go`, () => {
      const error = Object.assign(new RangeError('a'), { stack: 'text' });
      const expected = look(error);
      const onRead = sinon.spy();
      const stop = watchReads(error, onRead);
      expect(look(error)).to.equal(expected);
      stop();
      look(error);
      expect(onRead.callCount).to.equal(1);
    });
  }

  it('keeps a message that was written meanwhile', () => {
    const error = new Error('a');
    const stop = watchReads(error, () => {});
    error.message = 'b';
    stop();
    expect(error.message).to.equal('b');
  });
});

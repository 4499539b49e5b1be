import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import sinon from 'sinon';
import { hashOf, methodOf, nameStruct, realSlotOf, refTo } from '../../src/contracts/recording/method-refs.js';
import { placeOfDeclaration } from '../../src/contracts/recording/places.js';
import { moduleOf } from '../support/project.js';

// As plain JavaScript, so that no compiler changes their text.
const CLASSES = `
  const es5 = (run) => { function Old() {} Old.prototype.run = run; Old.prototype.size = 1; return Old; };
  const on = (Base) => class Same extends Base { run() {} };
  class First { static tax() {} inherited() {} }
  class Second {}
  class Fields extends First {
    arrow = () => {}; bare = id => id; waits = async () => {}; $plain=function () {}; wrapped = wrap(() => {});
    given = this.deps; count = 1; myother = () => {};
    constructor() { super(); this.assigned = () => {}; define(this, 'compiled', () => {}); }
  }
  module.exports = { es5, on, First, Second, Fields,
    one: () => 1, two: () => 2,
    tight: class Spaced {run(){}}, loose: class Spaced { run() { } } };`;

describe('the identity of a method', () => {
  let c;
  const idOf = (Cls, key = 'run') => refTo(Cls.prototype, key).id;

  before(() => {
    c = moduleOf(CLASSES);
  });
  afterEach(() => sinon.restore());

  it("rests on the text of its class and of that one's bases, less the spaces", () => {
    expect(idOf(c.on(c.First))).to.equal(idOf(c.on(c.First)));
    expect(idOf(c.on(c.First))).to.not.equal(idOf(c.on(c.Second)));
    expect(idOf(c.on(Map))).to.equal(idOf(c.on(Set)));
    expect(idOf(c.tight)).to.equal(idOf(c.loose));
  });

  it('rests on the members of an ES5 class or a struct, in any order and under any stub', () => {
    const stubbed = c.es5(c.one);
    sinon.stub(stubbed.prototype, 'run');
    expect(idOf(stubbed))
      .to.equal(idOf(c.es5(c.one)))
      .and.not.equal(idOf(c.es5(c.two)));
    const [a, b, other] = [
      { x: c.one, y: c.two, count: 1 },
      { y: c.two, x: c.one },
      { x: c.two, y: c.one },
    ].map((struct) => refTo(struct, 'x').id);
    expect(a).to.equal(b).and.not.equal(other);
  });

  it('is named after the class that declares it, or the title of its struct', () => {
    const [named, unnamed] = [{ add() {} }, { add() {} }];
    nameStruct(named, 'maths');
    const refs = [
      methodOf(Object.create(c.Fields.prototype), 'inherited', true),
      methodOf(c.Fields, 'tax', false),
      methodOf(named, 'add', false),
      methodOf(unnamed, 'add', false),
    ];
    expect(refs.map(({ name }) => name)).to.eql(['First#inherited', 'First.tax', 'maths.add', 'object.add']);
    expect(refTo(c.First, 'tax').id).to.not.equal(refTo(c.First.prototype, 'tax').id);
    expect(realSlotOf(c.Fields, 'tax').value).to.equal(c.First.tax);
  });

  it('belongs to a field only where the class writes a function there', () => {
    const written = ['arrow', 'bare', 'waits', '$plain', 'wrapped', 'assigned', 'compiled'];
    const keys = [...written, 'given', 'count', 'other', 'missing', Symbol('arrow')];
    const instance = Object.create(c.Fields.prototype);
    expect(keys.filter((key) => methodOf(instance, key, true)?.name === `Fields#${String(key)}`)).to.eql(written);
  });

  it('is the same from release to release, as shards are merged by it', () => {
    expect([idOf(c.tight), refTo(c.First, 'tax').id, refTo({ x: c.one }, 'x').id]).to.eql([
      'y9i76l-5xxcwe:instance:run',
      'eb6n4k-1w3jvca:static:tax',
      'gmgvbm-1s6xufd:static:x',
    ]);
  });

  it('does not change where something adds to a native class', () => {
    const extended = c.on(c.First);
    extended.prototype.added = c.one;
    expect(idOf(extended)).to.equal(idOf(c.on(c.First)));
  });

  it('keeps its hash from release to release, as shards are merged by it', () => {
    expect(hashOf('class Orders {}')).to.equal('afo94o-1vxbf27');
  });

  const STACKS = {
    'at the top of a file': ['    at test/a.js:3:9', { file: 'test/a.js', line: 3 }],
    'in an ES module': [
      `    at async declare (${pathToFileURL('test/a b.mjs').href}:4:1)`,
      { file: 'test/a b.mjs', line: 4 },
    ],
    'at the top of a file in a folder with parentheses': [
      `    at ${process.cwd()}/shop (copy)/a.js:13:19`,
      { file: 'shop (copy)/a.js', line: 13 },
    ],
    'in a function in such a folder': [
      '    at declare (shop (copy)/a.js:13:19)',
      { file: 'shop (copy)/a.js', line: 13 },
    ],
    'after an await at the top of a module': ['    at async a.mjs:2:1', { file: 'a.mjs', line: 2 }],
    'in a folder that is only named like that of packages': [
      '    at my_node_modules/node:a.js:2:1',
      { file: 'my_node_modules/node:a.js', line: 2 },
    ],
    'on Windows': ['    at declare (test\\a.js:5:1)', { file: 'test/a.js', line: 5 }],
    'below Node and a package': [
      '    at run (node:events:1:1)\n    at node:timers:1:1\n    at node_modules/a.js:1:1\n    at b.js:6:1',
      { file: 'b.js', line: 6 },
    ],
    'nowhere, where no frame is of a file': ['    at Array.map (<anonymous>)', undefined],
  };
  for (const [name, [frames, place]] of Object.entries(STACKS)) {
    it(`is declared ${name}`, () => {
      sinon.stub(Error, 'captureStackTrace').callsFake((trace) => (trace.stack = `Error\n${frames}`));
      const find = placeOfDeclaration();
      sinon.restore();
      expect(find()).to.eql(place);
    });
  }

  it('is declared at a file and a line, whatever the stack limit', () => {
    sinon.stub(Error, 'stackTraceLimit').value(0);
    const [here, next] = [
      placeOfDeclaration()(),
      // One line apart from the other.
      placeOfDeclaration()(),
    ];
    expect([here.file, next.line - here.line, Error.stackTraceLimit]).to.eql([
      'test/contracts/method-refs.spec.ts',
      2,
      0,
    ]);
  });
});

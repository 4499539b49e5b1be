import { expect } from 'chai';
import { bindsPerObject, unwrapMethods } from '../../src/guards/methods-in-getters.js';
import { descriptorsOf } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

/** A getter of this text, and how often it has counted itself as run. */
function getterOf(text) {
  return moduleOf(`
    const seen = { runs: 0 };
    function save() {}
    const wrap = () => save.bind(null), w = wrap, lib = { wrap }, closure = () => function () {};
    module.exports = { seen, get: [${text}][0], Native: class {}, Compiled: function () {} };`);
}

function onPrototype(text, kind = 'Native') {
  const { seen, get, [kind]: Cls } = getterOf(text);
  Object.defineProperty(Cls.prototype, 'save', { get, configurable: true });
  return { isMethod: () => bindsPerObject(Cls.prototype, 'save'), seen };
}

describe("a decorator's getter on a prototype", () => {
  const counting = (body) => `function (a) { seen.runs++; ${body} }`;

  for (const call of ['wrap(this)', 'w(this)', 'wrap(save, 1, this)']) {
    it(`stands for a method where it returns ${call}, which two runs settle for good`, () => {
      const { isMethod, seen } = onPrototype(counting(`return ${call};`));
      expect([isMethod(), isMethod(), seen.runs]).to.eql([true, true, 2]);
    });
  }

  const idle = [
    ...['lib.wrap(this)', 'wrap(this.id)', '1 + (this)', 'wrap(save)'].map((call) => counting(`return ${call};`)),
    '() => seen.runs++',
    '(first) => seen.runs++',
  ];
  for (const text of idle) {
    it(`is never run where it is ${text}`, () => {
      const { isMethod, seen } = onPrototype(text);
      expect([isMethod(), seen.runs]).to.eql([false, 0]);
    });
  }

  const results = {
    'one function for all': ['wrap(this); return save;', false, false],
    'a new object': ['wrap(this); return {};', false, false],
    'an error': ['wrap(this); throw new Error();', false, false],
    'a new closure': ['return closure(this);', true, false],
    'a bound function': ['return save.bind(this);', true, true],
    'a closure that it keeps': ["return Object.defineProperty(this, 'save', { value: closure() }).save;", true, true],
  };
  for (const [name, [body, ...expected]] of Object.entries(results)) {
    it(`that gives ${name} is a method in a native class and in an ES5 one: ${expected.join(', ')}`, () => {
      expect(['Native', 'Compiled'].map((kind) => onPrototype(counting(body), kind).isMethod())).to.eql(expected);
    });
  }
});

describe("a getter on an object's own property", () => {
  function unwrapped(body, object = {}) {
    const { get, seen } = getterOf(`function () { seen.runs++; ${body} }`);
    Object.defineProperty(object, 'save', { get, configurable: true, enumerable: true });
    const result = unwrapMethods(object, []);
    return { result, runs: seen.runs, slot: Object.getOwnPropertyDescriptor(object, 'save') };
  }

  it('becomes a plain property where it binds the method of its name', () => {
    const { slot } = unwrapped('return save.bind(this);');
    expect(slot).to.include({ writable: true, configurable: true, enumerable: true });
    expect(slot.value.name).to.equal('bound save');
  });

  for (const body of ['return () => {};', 'return wrap.bind(this);', "return wrap(this) && { name: 'bound save' };"]) {
    it(`stays where it says ${body}`, () => expect(unwrapped(body).result).to.equal(undefined));
  }

  it('is never run where it makes no function, or sits on a class', () => {
    expect(unwrapped('return save;', { [Symbol('other')]: 1 }).runs).to.equal(0);
    expect(unwrapped('return save.bind(this);', class {}).runs).to.equal(0);
  });
});

describe('an inherited method in a getter', () => {
  it('is unwrapped without showing among the keys, unless data hides it or it is gone', () => {
    const getter = { get: () => () => 1 };
    const object = Object.create(Object.defineProperties({}, { save: getter, hidden: getter }), {
      hidden: { value: 1, configurable: true },
    });
    const before = descriptorsOf(object);
    const { undo } = unwrapMethods(object, ['save', 'hidden', 'gone']);
    expect(Object.getOwnPropertyDescriptor(object, 'save')).to.include({ writable: true, enumerable: false });
    expect(descriptorsOf(object)[0].filter(([key]) => key !== 'save')).to.eql(before[0]);
    undo();
    expect(descriptorsOf(object)).to.eql(before);
  });
});

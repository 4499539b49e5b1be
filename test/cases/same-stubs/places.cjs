// Every kind of member that a test may stub. Each call makes them anew, so that no run sees another's.

function makeClasses() {
  class Base {
    inherited(a, b) {
      return `inherited ${a} ${b}`;
    }
    static inheritedStatic() {
      return 'inheritedStatic';
    }
  }
  class Orders extends Base {
    #rate = 2;
    field = (a) => `field ${a}`;
    bound = this.inherited.bind(this, 1);
    run(action) {
      return action();
    }
    method(a) {
      return this.#rate * a;
    }
    async later() {}
    get size() {
      return this.#rate;
    }
    set size(rate) {
      this.#rate = rate;
    }
    static tax(a) {
      return `tax ${a}`;
    }
  }
  class Ledger {
    post(a) {
      return `post ${a}`;
    }
  }
  return { Base, Orders, Ledger };
}

/** Each place is an object and the key of one of its members, under a name. */
function placesAround(target, { Base, Orders, Ledger }, { sinon, library }) {
  const real = () =>
    function original(a) {
      return `original ${a}`;
    };
  const defined = (attributes) => Object.defineProperty({}, 'm', { value: real(), ...attributes });
  const symbol = Symbol('m');
  const withForms = { m: Object.assign(real(), { sync: real() }) };
  const fake = library.fake('gateway', { given: real(), limit: 5 });
  const binding = { get: (state, key) => (key === 'm' ? state.m?.bind(state) : state[key]) };
  const forgetting = { defineProperty: () => true, set: () => true };
  const selfAware = {
    m: real(),
    hasOwnProperty(key) {
      return this === selfAware && Object.hasOwn(this, key);
    },
  };
  const stubInstance = sinon.createSandbox().createStubInstance(Ledger);
  stubInstance.post.restore();

  return {
    plain: [{ m: real(), other: real() }, 'm'],
    namedRestore: [{ restore: real() }, 'restore'],
    hidden: [defined({ writable: true, configurable: true }), 'm'],
    readOnly: [defined({ configurable: true }), 'm'],
    fixed: [defined({ writable: true }), 'm'],
    frozen: [Object.freeze({ m: real() }), 'm'],
    inheritedEnumerable: [Object.create({ m: real() }), 'm'],
    inheritedFrozen: [Object.create(Object.freeze({ m: real() })), 'm'],
    inheritedSealed: [Object.create(Object.seal({ m: real() })), 'm'],
    inheritedReadOnly: [Object.create(defined({ configurable: true })), 'm'],
    unextensible: [Object.preventExtensions(Object.create({ m: real() })), 'm'],
    bare: [Object.assign(Object.create(null), { m: real() }), 'm'],
    symbol: [{ [symbol]: real() }, symbol],
    index: [{ 0: real() }, '0'],
    data: [{ m: 1 }, 'm'],
    toString: [{}, 'toString'],
    constructor: [new Ledger(), 'constructor'],
    proto: [{ ['__proto__']: real() }, '__proto__'],
    heldClass: [{ Ledger }, 'Ledger'],
    withForms: [withForms, 'm'],
    form: [withForms.m, 'sync'],
    onDouble: [Object.assign(sinon.createSandbox().stub({ m() {} }, 'm'), { m: real() }), 'm'],
    stubInstance: [stubInstance, 'post'],
    ownHasOwnProperty: [selfAware, 'm'],
    platform: [new Map([[1, 'one']]), 'get'],
    bindingProxy: [new Proxy({ m: real() }, binding), 'm'],
    forgettingProxy: [new Proxy({ m: real() }, forgetting), 'm'],
    method: [target, 'method'],
    async: [target, 'later'],
    field: [target, 'field'],
    bound: [target, 'bound'],
    inherited: [target, 'inherited'],
    accessor: [target, 'size'],
    prototype: [Orders.prototype, 'method'],
    prototypeInherited: [Orders.prototype, 'inherited'],
    basePrototype: [Base.prototype, 'inherited'],
    static: [Orders, 'tax'],
    staticInherited: [Orders, 'inheritedStatic'],
    baseStatic: [Base, 'inheritedStatic'],
    fake: [fake, 'charge'],
    fakeGiven: [fake, 'given'],
    fakeProbed: [fake, 'toJSON'],
    fakeData: [fake, 'limit'],
    fakeNested: [fake.cards, 'find'],
    fakeOfMember: [fake.charge, 'retry'],
    fakeCallable: [library.fake.callable('send'), 'retry'],
    fakeOfClass: [library.fake(Ledger), 'post'],
    fakeInstance: [library.getFakeInstance(Ledger), 'post'],
  };
}

/** Places that lie on top of each other, where the order of stubbing and restoring matters. */
const STACKS = [
  ['method', 'prototype'],
  ['inherited', 'prototypeInherited', 'basePrototype'],
  ['staticInherited', 'baseStatic'],
  ['withForms', 'form'],
  ['fake', 'fakeOfMember'],
];

module.exports = { makeClasses, placesAround, STACKS };

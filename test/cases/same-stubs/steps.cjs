// What a test may do to a member and its stub. `double` is the place's latest stub, and `other` that of any place.

const call = ({ object, key, n }) => object[key](n, 'more');
const stub = ({ make, object, key }) => make(object, key);
const named = (value, fn) => Object.defineProperty(fn, 'name', { value });

const STEPS = {
  stub,
  stubWithSinon: ({ sinon, object, key }) => sinon.stub(object, key),
  stubInSandbox: ({ sandbox, object, key }) => sandbox.stub(object, key),
  spy: ({ sinon, object, key }) => sinon.spy(object, key),

  returns: ({ double, n }) => void double.returns(n),
  resolves: ({ double, n }) => void double.resolves(n),
  throws: ({ double }) => void double.throws(new RangeError('as told')),
  returnsThis: ({ double }) => void double.returnsThis(),
  callsFake: ({ double }) => void double.callsFake((a) => `faked ${a}`),
  withArgs: ({ double, n }) => void double.withArgs(n).returns(`for ${n}`),
  onCall: ({ double, n }) => void double.onCall(n).returns(`at ${n}`),
  callThrough: ({ double }) => void double.callThrough(),
  callThroughWithArgs: ({ double, n }) => void double.withArgs(n).callThrough(),
  callThroughWithNew: ({ double }) => void double.callThroughWithNew(),
  named: ({ double }) => void double.named('renamed'),
  // No accessor has the name of a method: sinon.stub would not restore that method, and stub does.
  get: ({ double, n }) => void double.get(named('getter', () => n)),
  getItself: ({ double }) => void (double.wrappedMethod || double.get(double)),
  set: ({ double, notes }) => void double.set(named('setter', (value) => notes.push(typeof value))),
  value: ({ double, n }) => void double.value(n),

  call,
  callFromCode: (step) => step.target.run(() => call(step)),
  construct: ({ object, key, n }) => typeof new object[key](n),
  spread: ({ object }) => Object.keys({ ...object }),
  assign: ({ object, key }) => Reflect.set(object, key, () => 'assigned'),
  delete: ({ object, key }) => Reflect.deleteProperty(object, key),
  seal: ({ object }) => void Object.seal(object),
  freeze: ({ object }) => void Object.freeze(object),

  order: ({ double, other }) => [double.calledBefore(other), double.calledImmediatelyAfter(other)],
  assertOrder: ({ sinon, double, other }) => sinon.assert.callOrder(double, other),
  chai: ({ expect, double, n }) => void expect(double).to.have.been.calledOnceWith(n),
  chaiOnMember: ({ expect, object, key }) => void expect(object[key]).to.have.been.calledOn(object),

  reset: ({ double }) => double.reset(),
  resetAll: ({ sinon }) => sinon.reset(),
  resetHistory: ({ sinon }) => sinon.resetHistory(),
  restore: ({ double }) => double.restore(),
  restoreMember: ({ object, key }) => object[key].restore(),
  restoreAll: ({ sinon }) => sinon.restore(),
  restoreSandbox: ({ sandbox }) => sandbox.restore(),
};

/** These are drawn more often, as the others mean little without them. */
const COMMON_STEPS = ['stub', 'call', 'callFromCode', 'restore', 'restoreAll'];

module.exports = { STEPS, COMMON_STEPS };

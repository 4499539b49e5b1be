// Records as a run would leave them, with one short call for each part.
import { compare } from '../../src/contracts/compare.js';

export const ref = (name, id = name) => ({ id, name });
export const giving = (kind) => ({ args: [], timing: 'sync', result: { '': [kind] } });
export const test = (line) => ({ title: `test ${line}`, file: 'a.js', line });
export const assuming = (method, kind, more) => ({
  method: method && ref(method),
  caller: ref('A#run'),
  call: giving(kind),
  tests: [test(1)],
  ...more,
});
export const block = (method, kinds, more) => ({
  id: method,
  key: method.split('#')[1],
  methods: [ref(method)],
  place: 'b.js:2',
  missing: [],
  calls: kinds.map(giving),
  required: 0,
  ...more,
});
export const record = (assumptions, blocks = [], fulfilments = []) => ({
  version: 1,
  assumptions,
  blocks,
  fulfilments,
});
export const compared = (...records) => compare(records, { requireTests: false });

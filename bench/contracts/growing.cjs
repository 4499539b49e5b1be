// A suite that grows in one direction: CLASSES classes, each with two blocks of SHAPES tests.
// Each test of a block gives another shape, so that no two of its calls are recorded as one.
const { describeClass } = require('mocha-solitary');
const sinon = require('sinon');

const { CLASSES, SHAPES } = process.env;

/** In letters, as a key with many digits is masked. */
const keyOf = (index) => `key${String(index).replace(/\d/g, (digit) => `_${'abcdefghij'[digit]}`)}`;

for (let index = 0; index < CLASSES; index++) {
  const Store = class {
    load(key) {
      return { [key]: 1 };
    }
    show(key) {
      return this.load(key)[key];
    }
  };
  Object.defineProperty(Store, 'name', { value: `Store${index}` });
  const keys = Array.from({ length: SHAPES }, (_, shape) => keyOf(shape));

  describeClass(Store, (describeMethod) => {
    describeMethod('load', (it) => {
      for (const key of keys) it(key, (target) => void target.load(key));
    });
    describeMethod('show', (it) => {
      for (const key of keys) {
        it(key, (target) => {
          sinon.stub(target, 'load').returns({ [key]: 2 });
          target.show(key);
        });
      }
    });
  });
}

import { lazily } from '../host/load-module.js';
import { printValue } from '../messages/print-value.js';
import { combineModes, type Mode, withModes } from '../mocha/interface.js';
import { nameOf } from '../reflect/classes.js';
import { isObject } from '../reflect/values.js';
import { checkClass, readClassArguments, readOptionsAndBody } from './arguments.js';
import { declareClassSuite } from './class-suite.js';
import { createDescribeMethod, createDescribeStatic } from './describe-method.js';
import type { DescribeClass, DescribeStaticClass, DescribeStruct } from './types/class-describer.js';

/** It is loaded only where a spec has tables, as the main entry is to load quickly. */
export const loadTablesOfSuites = lazily((): typeof import('./tables-of-suites.js') =>
  require('./tables-of-suites.js'),
);

function declareClass(mode: Mode, given: readonly unknown[]): Mocha.Suite {
  const { spec, body } = readClassArguments('describeClass', given);
  return declareClassSuite(spec, mode, body, (classSuite) => [createDescribeMethod(classSuite)]);
}

function declareStatics(
  mode: Mode,
  names: { caller: string; title: string; subjectName: string },
  subject: object,
  rest: unknown[],
): Mocha.Suite {
  const { options, body } = readOptionsAndBody(names.caller, rest);
  return declareClassSuite({ ...names, subject, options }, mode, body, (classSuite) => [
    createDescribeStatic(classSuite),
  ]);
}

function createDescribeStaticClass(outer: Mode): DescribeStaticClass {
  return withModes((mode) => (cls: unknown, ...rest: unknown[]) => {
    const caller = 'describeStaticClass';
    checkClass(caller, cls);
    const names = { caller, title: `static class ${nameOf(cls)}`, subjectName: nameOf(cls) };
    return declareStatics(combineModes(outer, mode), names, cls, rest);
  });
}

/**
 * Describes a class one method at a time. Each test gets a fresh instance from `bootstrap`, on which every method
 * but the one under test throws until it is stubbed. So do the class's static methods.
 *
 * @example
 * describeClass(Orders, () => new Orders(), (describeMethod) => {
 *   describeMethod('total', (it) => {
 *     it('adds tax', (target) => {
 *       sinon.stub(target, 'subtotal').returns(10);
 *       sinon.stub(Orders, 'tax').returns(2);
 *       expect(target.total()).to.equal(12);
 *     });
 *   });
 * });
 */
export const describeClass: DescribeClass = withModes((mode) =>
  Object.assign((...given: unknown[]) => declareClass(mode, given), {
    each:
      (configs: unknown) =>
      (...given: unknown[]) =>
        loadTablesOfSuites().declareConfigurations(mode, configs, given),
    static: createDescribeStaticClass(mode),
  }),
);

/**
 * Describes a class's static methods one at a time. No instance is made.
 *
 * @example
 * describeStaticClass(Orders, (describeStatic) => {
 *   describeStatic('tax', (it) => {
 *     it('is a fifth', () => expect(Orders.tax(10)).to.equal(2));
 *   });
 * });
 */
export const describeStaticClass: DescribeStaticClass = createDescribeStaticClass('normal');

/**
 * Describes an object's functions one at a time.
 *
 * @example
 * describeStruct(maths, 'maths', (describeFunction) => {
 *   describeFunction('double', (it) => {
 *     it('adds a number to itself', () => {
 *       sinon.stub(maths, 'add').withArgs(2, 2).returns(4);
 *       expect(maths.double(2)).to.equal(4);
 *     });
 *   });
 * });
 */
export const describeStruct: DescribeStruct = withModes(
  (mode) =>
    (struct: unknown, title: unknown, ...rest: unknown[]) => {
      if (!isObject(struct) || typeof title !== 'string') {
        const given = printValue(isObject(struct) ? title : struct);
        throw new TypeError(
          `describeStruct needs an object and a title, as in describeStruct(maths, 'maths', …), but got ${given}.`,
        );
      }
      return declareStatics(mode, { caller: 'describeStruct', title, subjectName: title }, struct, rest);
    },
);

/// <reference types="mocha" preserve="true" />
import './describers/global-describers.js';

export type { Case } from './cases/case-types.js';
export { it } from './cases/create-it.js';
export type { TestTable } from './cases/declare-table.js';
export type { InstanceIt, StaticIt } from './cases/it-types.js';
export { row } from './cases/row.js';
export { describe } from './describers/describe.js';
export { describeClass, describeStaticClass, describeStruct } from './describers/describe-class.js';
export { fakeStaticClass, fakeStaticClass as staticDummy } from './describers/fake-static-class.js';
export type { DescribeMethod, DescribeStatic, MethodName } from './describers/method-describer-types.js';
export { type ClassOptions, configure, type MethodOptions } from './describers/options.js';
export type { AnyClass } from './isolation/class-types.js';
export { fake } from './isolation/fake.js';
export { getFakeInstance, getFakeInstance as dummy } from './isolation/fake-instance.js';
export { NotMockedError } from './isolation/not-mocked-error.js';

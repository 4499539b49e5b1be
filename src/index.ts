/// <reference types="mocha" preserve="true" />
import './describers/global-describers.js';
import './describers/types/sinon.js';

export { it } from './cases/create-it.js';
export type { TestTable } from './cases/declare-table.js';
export type { Case } from './cases/declared/case-types.js';
export { table } from './cases/headed-table.js';
export type { InstanceIt, StaticIt } from './cases/it-types.js';
export { row } from './cases/row.js';
export { describe } from './describers/describe.js';
export { describeClass, describeStaticClass, describeStruct } from './describers/describe-class.js';
export { type ClassOptions, configure, type MethodOptions } from './describers/options.js';
export type { DescribeMethod, DescribeStatic, MethodName } from './describers/types/method-describer.js';
export { fake } from './fakes/fake.js';
export { getFakeInstance, getFakeInstance as dummy } from './fakes/fake-instance.js';
export { fakeStaticClass, fakeStaticClass as staticDummy } from './fakes/fake-static-class.js';
export { NotMockedError } from './guards/not-mocked-error.js';
export type { AnyClass } from './reflect/classes.js';

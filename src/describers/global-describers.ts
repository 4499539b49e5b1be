import { expectsGlobalDescribe, extendGlobalDescribe } from '../mocha/interface.js';
import { describeClass, describeStruct } from './describe-class.js';
import type { DescribeClass, DescribeStruct } from './types/class-describer.js';

declare global {
  namespace Mocha {
    interface SuiteFunction {
      /**
       * The same as `describeClass`.
       *
       * @example
       * describe.class(Orders, () => new Orders(), (describeMethod) => {});
       */
      class: DescribeClass;
      /**
       * The same as `describeStruct`.
       *
       * @example
       * describe.struct(maths, 'maths', (describeFunction) => {});
       */
      struct: DescribeStruct;
    }
  }
}

export function addDescribersToGlobalDescribe(): void {
  extendGlobalDescribe({ class: describeClass, struct: describeStruct });
}

if (expectsGlobalDescribe()) addDescribersToGlobalDescribe();

import { suitePerRow } from '../cases/suite-per-row.js';
import { readRows } from '../cases/table.js';
import { asOneLine, asText } from '../cases/titles.js';
import { isObject } from '../isolation/members.js';
import type { Mode } from '../mocha/interface.js';
import { readClassArguments } from './arguments.js';
import { declareClassSuite } from './class-suite.js';
import { createDescribeMethod } from './describe-method.js';

/** `describeClass.each`: the class's whole suite, once per configuration. */
export function declareConfigurations(mode: Mode, configs: unknown, given: readonly unknown[]): Mocha.Suite[] {
  const caller = 'describeClass.each';
  const { spec, body } = readClassArguments(caller, given);
  return suitePerRow(
    readRows(caller, configs),
    mode,
    ({ value }) => asOneLine(`${spec.title} (${asText(labelOf(value))})`),
    ({ value }, rowMode, title) =>
      declareClassSuite({ ...spec, title, configuration: [value] }, rowMode, body, (classSuite) => [
        createDescribeMethod(classSuite),
        value,
      ]),
  );
}

function labelOf(config: unknown): unknown {
  return (isObject(config) ? Reflect.get(config, 'label') : undefined) ?? config;
}

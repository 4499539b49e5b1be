import { printRow, type Row, readRows, spreadRows, tableFrom } from '../cases/table.js';
import { asOneLine, asText, checkTitle, titleOf, toldApart } from '../cases/titles.js';
import { combineModes, declareSuite, type Mode } from '../mocha/interface.js';
import { noteOnFailure } from '../mocha/layers.js';
import { isObject } from '../reflect/values.js';
import { readBody, readClassArguments, runBody } from './arguments.js';
import { declareClassSuite } from './class-suite.js';
import { createDescribeMethod } from './describe-method.js';

/** `describe.each`, given its table. */
export function describeEach(mode: Mode, given: readonly unknown[]): (title: unknown, fn: unknown) => Mocha.Suite[] {
  const caller = 'describe.each';
  const table = tableFrom(caller, given);
  return (title, fn) => {
    checkTitle(caller, title);
    const body = readBody(caller, fn);
    return suitePerRow(
      spreadRows(caller, readRows(caller, table)),
      mode,
      (row) => titleOf(title, row),
      (row, rowMode, rowTitle) =>
        declareSuite(caller, rowMode, rowTitle, (suite) => {
          runBody(caller, body, suite, [...row.args]);
          suite.eachTest((test) => noteOnFailure(test, () => printRow(row)));
        }),
    );
  };
}

/** `describeClass.each`: the class's whole suite, once per configuration. */
export function declareConfigurations(mode: Mode, configs: unknown, given: readonly unknown[]): Mocha.Suite[] {
  const caller = 'describeClass.each';
  const { spec, body } = readClassArguments(caller, given);
  return suitePerRow(
    readRows(caller, configs),
    mode,
    ({ value }) => asOneLine(`${spec.title} (${asText(configurationLabel(value))})`),
    ({ value }, rowMode, title) =>
      declareClassSuite({ ...spec, title, configuration: [value] }, rowMode, body, (classSuite) => [
        createDescribeMethod(classSuite),
        value,
      ]),
  );
}

function configurationLabel(config: unknown): unknown {
  return (isObject(config) ? Reflect.get(config, 'label') : undefined) ?? config;
}

/** Declares a suite per row, each under a title of its own. */
function suitePerRow<Each extends Row>(
  rows: readonly Each[],
  mode: Mode,
  titleFor: (row: Each) => string,
  declare: (row: Each, mode: Mode, title: string) => Mocha.Suite,
): Mocha.Suite[] {
  const titles = toldApart(rows.map(titleFor));
  return rows.map((row, index) => declare(row, combineModes(mode, row.mode), titles[index]!));
}

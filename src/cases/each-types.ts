import type { TestTable } from './declare-table.js';

/** Rows as given, or a function that makes them when the run reaches their suite. */
export type RowSource<Row> =
  Iterable<Row> | ((this: Mocha.Context) => Iterable<Row> | AsyncIterable<Row> | PromiseLike<Iterable<Row>>);

/** One tuple for rows whose types differ, as they do under `as const`. */
type Columns<Row extends readonly unknown[], Found extends unknown[] = []> = number extends Row['length']
  ? Row[number][]
  : Found['length'] extends Row['length']
    ? Found
    : Columns<Row, [...Found, Row[Found['length']]]>;

type WithDone<Args extends unknown[]> = number extends Args['length'] ? Args : [...Args, done: Mocha.Done];

interface Titled<Row, Args extends unknown[], Body, Result> {
  (title: (row: Row) => string, body: Body): Result;
  (title: (...args: Args) => string, body: Body): Result;
  (title: string, body: Body): Result;
}

type TestsFor<Leading extends unknown[], Row, Args extends unknown[]> = Titled<
  Row,
  Args,
  (this: Mocha.Context, ...args: [...Leading, ...WithDone<Args>]) => unknown,
  TestTable
> &
  ((title: string) => TestTable);

type SuitesFor<Row, Args extends unknown[]> = Titled<
  Row,
  Args,
  (this: Mocha.Suite, ...args: Args) => void,
  Mocha.Suite[]
>;

/** A template does not give its column names to the types: name the row's type where the cells differ. */
type TemplateRow<Row, Cells extends unknown[]> = [Row] extends [never] ? Record<string, Cells[number]> : Row;

export interface EachTest<Leading extends unknown[]> {
  // First, since the first overload fixes what a function of rows is taken to return.
  <Row extends readonly unknown[] | []>(rows: RowSource<Row>): TestsFor<Leading, Row, Columns<Row>>;
  <Row extends object = never, Cells extends unknown[] = unknown[]>(
    table: TemplateStringsArray,
    ...cells: Cells
  ): TestsFor<Leading, TemplateRow<Row, Cells>, [row: TemplateRow<Row, Cells>]>;
  <Row>(rows: RowSource<Row>): TestsFor<Leading, Row, [row: Row]>;
}

export interface EachSuite {
  <Row extends object = never, Cells extends unknown[] = unknown[]>(
    table: TemplateStringsArray,
    ...cells: Cells
  ): SuitesFor<TemplateRow<Row, Cells>, [row: TemplateRow<Row, Cells>]>;
  <Row extends readonly unknown[] | []>(rows: Iterable<Row>): SuitesFor<Row, Columns<Row>>;
  <Row>(rows: Iterable<Row>): SuitesFor<Row, [row: Row]>;
}

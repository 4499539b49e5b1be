import { toError } from '../../messages/errors.js';
import { fileError } from '../case-file.js';
import { isFilled, type Line } from './lines.js';
import { type DecimalMark, marksFitting, readNumber } from './numbers.js';

export interface Column {
  readonly name: string;
  readonly cells: readonly string[];
  /** From the `columns` option. */
  readonly declared: ((cell: string) => unknown) | undefined;
}

export interface TableFacts {
  readonly path: string;
  readonly delimiter: string;
  readonly rows: readonly Line[];
  /** From the `decimal` option. */
  readonly decimal: DecimalMark | undefined;
  /** The mark that the table's unambiguous columns agree on. */
  readonly evidentDecimal: DecimalMark | undefined;
}

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);
const DECLARED_BOOLEANS = new Map([...BOOLEANS, ['yes', true], ['no', false], ['1', true], ['0', false]]);

const ADVICE = "Set the decimal option to '.' or ',', or declare the column as String.";

const filledTexts = ({ cells }: Column): string[] => [...new Set(cells)].filter(isFilled);
const asWord = (text: string): string => text.trim().toLowerCase();

export function evidentDecimalOf(columns: readonly Column[]): DecimalMark | undefined {
  const numeric = columns.filter(({ declared }) => !declared || declared === Number);
  const settled = numeric
    .map((column) => marksFitting(filledTexts(column), false))
    .filter((marks) => marks.length === 1);
  const marks = new Set(settled.flat());
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The column's values. In a column that is not text, an empty cell is `undefined`. */
export function valuesOf(column: Column, facts: TableFacts): unknown[] {
  const read = readerFor(column, facts);
  return column.cells.map((text) => {
    if (!read) return text;
    try {
      return isFilled(text) ? read(text) : undefined;
    } catch (error) {
      throw cellError(facts, column, text, toError(error).message);
    }
  });
}

/** `undefined` for a column of text. */
function readerFor(column: Column, facts: TableFacts): ((text: string) => unknown) | undefined {
  const { declared } = column;
  if (declared === String) return undefined;
  if (declared === Boolean) {
    return (text) => DECLARED_BOOLEANS.get(asWord(text)) ?? fail('it is neither true nor false.');
  }
  if (declared && declared !== Number) return (text) => declared(text);
  const texts = filledTexts(column);
  if (!declared && texts.length === 0) return undefined;
  if (!declared && texts.every((text) => BOOLEANS.has(asWord(text)))) return (text) => BOOLEANS.get(asWord(text));
  return numberReaderFor(column, facts);
}

function numberReaderFor(column: Column, facts: TableFacts): ((text: string) => number) | undefined {
  const [texts, declared] = [filledTexts(column), column.declared !== undefined];
  const marksOf = (cells: string[]): DecimalMark[] =>
    marksFitting(cells, declared).filter((mark) => mark === (facts.decimal ?? mark));
  const fitting = marksOf(texts);
  // Between commas, a quoted "1,5" is as likely a list as a number.
  if (facts.delimiter === ',' && !declared && !facts.decimal && !fitting.includes('.')) return undefined;
  if (fitting.length > 0) {
    const mark = fitting.length === 1 ? fitting[0] : assumedMark(texts, facts);
    return (text) => (mark ? readNumber(text, mark)!.value : readEitherWay(text));
  }

  const stranger = texts.find((text) => marksOf([text]).length === 0);
  if (stranger !== undefined) {
    if (declared) throw cellError(facts, column, stranger, 'it is not a number.');
    return undefined;
  }
  const withComma = texts.find((text) => !marksOf([text]).includes('.'))!;
  throw cellError(facts, column, withComma, `the column has both decimal points and decimal commas. ${ADVICE}`);
}

/** For a column whose cells all fit either mark. */
function assumedMark(texts: readonly string[], { delimiter, evidentDecimal }: TableFacts): DecimalMark | undefined {
  const hasCommas = texts.some((text) => text.includes(','));
  if (delimiter === ',') return hasCommas ? undefined : '.';
  return evidentDecimal ?? (delimiter === ';' || hasCommas ? undefined : '.');
}

function readEitherWay(text: string): number {
  const [withPoint, withComma] = [readNumber(text, '.')!.value, readNumber(text, ',')!.value];
  return withPoint === withComma
    ? withPoint
    : fail(`it is ambiguous, and could be ${withPoint} or ${withComma}. ${ADVICE}`);
}

function cellError({ path, rows }: TableFacts, { name, cells }: Column, text: string, problem: string): Error {
  return fileError(path, rows[cells.indexOf(text)]?.line, `Cannot read "${text}" in column ${name}: ${problem}`);
}

function fail(problem: string): never {
  throw new Error(problem);
}

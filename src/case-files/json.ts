import { lazily } from '../host/load-module.js';
import { type Content, fileError, LIMITS, nestingError, rejectUnsafeInteger, rowsError } from './case-file.js';

const loadJsonc = lazily((): typeof import('jsonc-parser') => require('jsonc-parser'));

export function parseJson(path: string, text: string): Content {
  if (!text.trim()) return { entries: [], isList: true };
  const [firstLine = 1, ...itemLines] = checkJson(path, text, 1, { containers: 0 }, /^\s*\[/.test(text));
  const value: unknown = JSON.parse(text);
  if (!Array.isArray(value)) return { entries: [{ value, line: firstLine }], isList: false };
  return { entries: value.map((item: unknown, index) => ({ value: item, line: itemLines[index]! })), isList: true };
}

export function parseJsonLines(path: string, text: string): Content {
  const entries: Content['entries'][number][] = [];
  const counts = { containers: 0 };
  text.split('\n').forEach((json, index) => {
    if (!json.trim()) return;
    if (entries.length === LIMITS.rows) throw rowsError(path, index + 1);
    checkJson(path, json, index + 1, counts, false);
    entries.push({ value: JSON.parse(json), line: index + 1 });
  });
  return { entries, isList: true };
}

/**
 * Finds what `JSON.parse` would report without a line, accept with a loss, or fill the memory with.
 * Returns the line of the value, then those of its rows, if it is a list of rows.
 */
function checkJson(
  path: string,
  text: string,
  firstLine: number,
  counts: { containers: number },
  hasRows: boolean,
): number[] {
  const { visit, printParseErrorCode } = loadJsonc();
  const lines: number[] = [];
  const openKeys: Set<string>[] = [];
  const noteValue = (line: number): void => {
    if (openKeys.length > (hasRows ? 1 : 0)) return;
    if (lines.length > LIMITS.rows) throw rowsError(path, firstLine + line);
    lines.push(firstLine + line);
  };
  const open = (_offset: number, _length: number, line: number): void => {
    noteValue(line);
    if (openKeys.push(new Set()) > LIMITS.nesting) throw nestingError(path, firstLine + line);
    if (++counts.containers > LIMITS.jsonContainers) {
      throw fileError(
        path,
        firstLine + line,
        `The file has more than the limit of ${LIMITS.jsonContainers} objects and lists. Test a sample of them.`,
      );
    }
  };
  const close = (): void => void openKeys.pop();
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, _offset, _length, line) {
        if (openKeys.at(-1)!.has(key)) {
          throw fileError(path, firstLine + line, `The key "${key}" is repeated. Remove one.`);
        }
        openKeys.at(-1)!.add(key);
      },
      onLiteralValue(value, offset, length, line) {
        noteValue(line);
        if (value === Infinity || value === -Infinity) {
          throw fileError(path, firstLine + line, 'This is larger than a number can be. Put it in quotes.');
        }
        rejectUnsafeInteger(path, firstLine + line, text.slice(offset, offset + length));
      },
      onError(code, _offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase();
        throw fileError(path, firstLine + line, `This is not valid JSON: ${cause} at column ${column + 1}.`);
      },
    },
    { disallowComments: true },
  );
  return lines;
}

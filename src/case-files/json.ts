import { lazily } from '../host/load-module.js';
import { type Content, fileError, LIMITS, nestingError, rejectUnsafeInteger } from './case-file.js';

const loadJsonc = lazily((): typeof import('jsonc-parser') => require('jsonc-parser'));

export function parseJson(path: string, text: string): Content {
  if (!text.trim()) return { entries: [], isList: true };
  const [firstLine = 1, ...itemLines] = checkJson(path, text, 1);
  const value: unknown = JSON.parse(text);
  if (!Array.isArray(value)) return { entries: [{ value, line: firstLine }], isList: false };
  return { entries: value.map((item: unknown, index) => ({ value: item, line: itemLines[index]! })), isList: true };
}

export function parseJsonLines(path: string, text: string): Content {
  const entries = text.split('\n').flatMap((json, index) => {
    if (!json.trim()) return [];
    checkJson(path, json, index + 1);
    return [{ value: JSON.parse(json) as unknown, line: index + 1 }];
  });
  return { entries, isList: true };
}

/**
 * Finds what `JSON.parse` would report without a line, or accept with a loss.
 * Returns the line of the value, then those of the values directly inside it.
 */
function checkJson(path: string, text: string, firstLine: number): number[] {
  const { visit, printParseErrorCode } = loadJsonc();
  const lines: number[] = [];
  const openKeys: Set<string>[] = [];
  const noteValue = (line: number): void => {
    if (openKeys.length <= 1) lines.push(firstLine + line);
  };
  const open = (_offset: number, _length: number, line: number): void => {
    noteValue(line);
    if (openKeys.push(new Set()) > LIMITS.nesting) throw nestingError(path, firstLine + line);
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

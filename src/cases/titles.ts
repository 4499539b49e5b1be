import { IN_A_TITLE, printValue, shorten } from '../messages/print-value.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import type { SpreadRow } from './table.js';

const LONGEST_TITLE = 200;
const LONGEST_VALUE = 80;
const PLACEHOLDER = /%[sdifjo#%]|\$\[[^\]]+\]|\$[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*/gu;
/** What XML cannot hold, and so would spoil an xunit report. */
const ILL_FORMED = /[\p{Cs}\uFFFE\uFFFF]/gu;
const LINE_BREAKERS = /[\p{Cc}\p{Zl}\p{Zp}]/gu;

export type Title = string | AnyFunction;

export function checkTitle(caller: string, title: unknown): asserts title is Title {
  if (typeof title === 'string' || typeof title === 'function') return;
  throw new TypeError(`${caller} needs a title, as text or a function of the row, but got ${printValue(title)}.`);
}

export function titleOf(title: Title, row: SpreadRow): string {
  if (typeof title === 'string') return asOneLine(fill(title, row));
  const made = title.length > 1 ? title(...row.args) : title(row.value);
  if (typeof made === 'string') return asOneLine(made);
  throw new TypeError(`A title function must return text, but returned ${printValue(made)} for row ${row.index + 1}.`);
}

export function asOneLine(text: string): string {
  return shorten(wellFormed(text.replace(LINE_BREAKERS, escape)), LONGEST_TITLE);
}

export function wellFormed(text: string): string {
  return text.replace(ILL_FORMED, escape).replace(/[^\P{Cc}\t\n\r]/gu, escape);
}

function escape(character: string): string {
  if (character < ' ') return JSON.stringify(character).slice(1, -1);
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function printInTitle(value: unknown): string {
  return printValue(value, IN_A_TITLE);
}

/** Numbers the repeats of a title, so that reports, `--grep` and snapshots can tell the rows apart. */
export function toldApart(titles: readonly string[]): string[] {
  const taken = new Set(titles);
  const counts = new Map<string, number>();
  return titles.map((title) => {
    let count = (counts.get(title) ?? 0) + 1;
    while (count > 1 && taken.has(`${title} (${count})`)) count++;
    counts.set(title, count);
    return count === 1 ? title : `${title} (${count})`;
  });
}

/** Text as it is, and anything else printed. */
export function asText(value: unknown): string {
  return shorten(typeof value === 'string' ? value : printInTitle(value), LONGEST_VALUE);
}

/** In one pass, so that data is never read as a placeholder. */
function fill(template: string, { value, args, index }: SpreadRow): string {
  let used = 0;
  let isFilled = false;
  const filled = template.replace(PLACEHOLDER, (placeholder) => {
    if (placeholder === '%%') return '%';
    let text: string | undefined;
    if (placeholder === '%#') text = String(index);
    else if (placeholder.startsWith('$[')) text = field(args[0], [placeholder.slice(2, -1)]);
    else if (placeholder.startsWith('$')) text = field(args[0], placeholder.slice(1).split('.'));
    else if (used < args.length) text = format(placeholder, args[used++]);
    isFilled ||= text !== undefined;
    return text ?? placeholder;
  });
  return isFilled ? filled : `${filled} ${printInTitle(value)}`;
}

/** `undefined` where the row has no such field. What follows a plain value is text, as in `$name.json`. */
function field(row: unknown, [name, ...rest]: string[]): string | undefined {
  if (!isObject(row) || !(name! in row)) return undefined;
  let value = read(row, name!);
  while (rest.length > 0 && (isObject(value) || (typeof value === 'string' && rest[0] === 'length'))) {
    value = read(Object(value), rest.shift()!);
  }
  return [asText(value), ...rest].join('.');
}

function read(object: object, key: string): unknown {
  try {
    return Reflect.get(object, key);
  } catch {
    return '[unprintable]';
  }
}

function format(placeholder: string, value: unknown): string {
  if (placeholder === '%s') return asText(value);
  if (placeholder === '%j') return shorten(asJson(value), LONGEST_VALUE);
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (placeholder === '%o' || typeof number !== 'number' || Number.isNaN(number)) return asText(printInTitle(value));
  return printValue(placeholder === '%i' ? Math.trunc(number) : number);
}

function asJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? printInTitle(value);
  } catch {
    return printInTitle(value);
  }
}

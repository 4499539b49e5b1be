/** Snapshots by key. The format is specified in docs/snapshots.md. */
export type Entries = Map<string, string>;

/** The rules by which a file's values are printed. */
export type Format = 1 | 2 | 3 | 'jest';

export interface SnapshotFile {
  readonly format: Format;
  /** Its first line. */
  readonly header: string;
  readonly entries: Entries;
}

export const CURRENT_FORMAT = 3;
const JEST_HEADER = /^\/\/ Jest Snapshot v1\b.*(?:\n|$)/;
const HEADER = /^\/\/ mocha-solitary snapshot v(\d+)[ \t]*(?:\n|$)/;
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m;
/** Besides the syntax, what an editor, git or an encoding could change or lose. */
const NEEDS_ESCAPE = /[`\\]|\$(?=\{)|[^\P{Cc}\n\t]|[\p{Cs}\p{Zl}\p{Zp}\uFEFF\uFFFD]|^[<=>|](?=[<=>|]{6})/gmu;

/** A flaw in a file's text, at a line. */
export class FormatError extends Error {
  constructor(
    readonly line: number,
    problem: string,
  ) {
    super(problem);
  }
}

export function hasOwnHeader(text: string): boolean {
  return HEADER.test(normalise(text));
}

export function currentFile(entries: Entries): SnapshotFile {
  return { format: CURRENT_FORMAT, header: `// mocha-solitary snapshot v${CURRENT_FORMAT}`, entries };
}

export function printFile({ header, entries }: SnapshotFile): string {
  const printed = [...entries.keys()].sort(compareKeys).map((key) => {
    const value = entries.get(key)!;
    const padding = value.includes('\n') ? '\n' : '';
    return `\nexports[\`${escape(key).replaceAll('\n', '\\n')}\`] = \`${padding}${escape(value)}${padding}\`;\n`;
  });
  return `${header}\n${printed.join('')}`;
}

export function parseFile(raw: string): SnapshotFile {
  const text = normalise(raw);
  const flaw = (offset: number, problem: string): FormatError =>
    new FormatError(text.slice(0, offset).split('\n').length, problem);
  const [jestHeader] = JEST_HEADER.exec(text) ?? [];
  // Jest does not escape a line of equals signs.
  const conflict = (jestHeader ? /^(?:<{7}|>{7}) /m : CONFLICT_MARKER).exec(text);
  if (conflict) {
    throw flaw(conflict.index, 'It has a merge conflict. Resolve it, or take either side and update the snapshots.');
  }
  const [header = jestHeader, version] = HEADER.exec(text) ?? [];
  if (!header) {
    throw flaw(
      0,
      `It is damaged, or from another tool: it does not start with "// mocha-solitary snapshot v${CURRENT_FORMAT}". ${REPAIR}`,
    );
  }
  const format = jestHeader ? 'jest' : Number(version);
  if (format !== 'jest' && format !== 1 && format !== 2 && format !== 3) {
    throw flaw(
      0,
      `It has format version ${version}, and this release reads up to version ${CURRENT_FORMAT}. Upgrade mocha-solitary to a newer one.`,
    );
  }

  let offset = header.length;
  const skip = (expected: RegExp): boolean => {
    expected.lastIndex = offset;
    if (!expected.test(text)) return false;
    offset = expected.lastIndex;
    return true;
  };
  const readQuoted = (opening: RegExp): string => {
    if (!skip(opening)) {
      throw flaw(offset, `It is damaged: this is not of the form exports[\`key\`] = \`value\`;. ${REPAIR}`);
    }
    const start = offset;
    while (skip(/[^`\\$]+|\$(?!\{)|\\(?:[`\\$nr]|u[0-9a-f]{4})/y));
    if (text[offset] === '`') return text.slice(start, offset++);
    const isCutOff = offset === text.length;
    throw flaw(
      isCutOff ? start : offset,
      `It is damaged: ${isCutOff ? 'this text never ends' : 'an escape is wrong or missing'}. ${REPAIR}`,
    );
  };

  const entries: Entries = new Map();
  while (skip(/\s*/y) && offset < text.length) {
    const start = offset;
    const key = unescape(readQuoted(/exports\[`/y));
    const value = readQuoted(/\] = `/y);
    if (!skip(/;/y)) throw flaw(offset, `It is damaged: a semicolon should follow the value. ${REPAIR}`);
    if (entries.has(key)) throw flaw(start, `It is damaged: the snapshot "${key}" is there twice. Remove one.`);
    entries.set(key, unescape(/^\n[^]*\n$/.test(value) ? value.slice(1, -1) : value));
  }
  return { format, header: header.trimEnd(), entries };
}

const REPAIR = 'Restore it from version control, or delete it to record the snapshots anew.';

/** Undoes what a checkout may do. A carriage return of a value is escaped, so it is not touched. */
function normalise(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

function escape(text: string): string {
  return text.replace(NEEDS_ESCAPE, (character) => {
    if ('`\\$'.includes(character)) return `\\${character}`;
    return character === '\r' ? '\\r' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function unescape(text: string): string {
  return text.replace(/\\(u....|.)/g, (_, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return { n: '\n', r: '\r' }[code] ?? code;
  });
}

/** The same on every machine, and `row 2` comes before `row 10`. */
function compareKeys(a: string, b: string): number {
  const [left, right] = [a, b].map((key) => key.replace(/\d+/g, (digits) => digits.padStart(20, '0'))) as [
    string,
    string,
  ];
  if (left !== right) return left < right ? -1 : 1;
  return a < b ? -1 : 1;
}

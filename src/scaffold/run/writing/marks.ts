// In a draft for the compiler, each place that could take a cast is marked, so that an error can be traced to it.

// A string of the user's never holds these, as the writer escapes control characters.
const [START, NAMED, END] = ['\x01', '\x02', '\x03'];
const MARKS = new RegExp(`${START}(.*?)${NAMED}|${END}`, 'g');
const ACCESSES = /^(\.[\w$]+|\[[^\]]*\])*[.[]?$/;

/** The marks at one position of a text. */
export interface Marked {
  /** The name of the test that it is in. */
  readonly script: string;
  /** Those that it is inside or is a member of, the nearest first. */
  readonly near: readonly string[];
  readonly ofStatement: readonly string[];
}

export function markedText(mark: string, text: string): string {
  return START + mark + NAMED + text + END;
}

export function withoutMarks(text: string): string {
  return text.replace(MARKS, '');
}

/** The outermost mark of a position is that of its statement, which has the name of its script. */
export function marksIn(marked: string): (line: number, column: number) => Marked | undefined {
  const spans: { mark: string; start: number; end: number }[] = [];
  const open: typeof spans = [];
  let removed = 0;
  const text = marked.replace(MARKS, (found, mark: string | undefined, offset: number) => {
    if (mark === undefined) spans.push({ ...open.pop()!, end: offset - removed });
    else open.push({ mark, start: offset - removed, end: 0 });
    removed += found.length;
    return '';
  });
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (line, column) => {
    const offset = lineStarts[line - 1]! + column - 1;
    const statement = spans.findLast(({ start, end }) => start <= offset && offset < end);
    if (!statement) return undefined;
    const inside = spans.filter(
      (span) => span !== statement && statement.start <= span.start && span.end <= statement.end,
    );
    const near = inside.filter(
      ({ start, end }) => start <= offset && (offset < end || ACCESSES.test(text.slice(end, offset))),
    );
    return { script: statement.mark, near: near.map(({ mark }) => mark), ofStatement: inside.map(({ mark }) => mark) };
  };
}

import type { CST, Document, LineCounter, Node } from 'yaml';
import { lazily } from '../host/load-module.js';
import { toError } from '../messages/errors.js';
import { type Content, fileError, LIMITS, nestingError, rejectUnsafeInteger } from './case-file.js';

const loadYaml = lazily((): typeof import('yaml') => require('yaml'));

type Yaml = typeof import('yaml');

/** High enough for an alias in every row. The limit on repeats is the tighter one. */
const MOST_ALIASES = 200_000;

/** A document that is a list gives its items. Any other is one entry. */
export function parseYaml(path: string, text: string): Content {
  const yaml = loadYaml();
  const lines = new yaml.LineCounter();
  const lineAt = (offset = 0): number => lines.linePos(offset).line;
  const documents = [...new yaml.Composer({ merge: true }).compose(tokensOf(yaml, path, text, lines))];

  const contents = documents.flatMap((document): Content[] => {
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw fileError(path, lineAt(problem.pos[0]), `This is not valid YAML: ${problem.message}.`);
    yaml.visit(document, {
      Scalar(_key, { value, source, range }) {
        if (typeof value === 'number') rejectUnsafeInteger(path, lineAt(range?.[0]), source ?? '');
      },
    });
    const root = document.contents;
    if (!root || (yaml.isScalar(root) && root.source === '' && root.value === null)) return [];
    const line = lineAt(root.range[0]);
    const value = dataOf(document, path, line);
    if (!yaml.isSeq<Node>(root) || !Array.isArray(value)) return [{ entries: [{ value, line }], isList: false }];
    return [
      {
        entries: root.items.map((item, index) => ({ value: value[index], line: lineAt(item.range?.[0]) })),
        isList: true,
      },
    ];
  });
  return contents.length === 1 ? contents[0]! : { entries: contents.flatMap(({ entries }) => entries), isList: true };
}

/** Checks the depth while parsing, as the later steps recurse. */
function* tokensOf(yaml: Yaml, path: string, text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new yaml.Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new yaml.Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > LIMITS.nesting + 2) throw nestingError(path, lines.lineStarts.length);
  }
  yield* parser.end();
}

function dataOf(document: Document, path: string, line: number): unknown {
  try {
    return document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    throw fileError(
      path,
      line,
      `The aliases of this document are broken, or past the limit: ${toError(error).message}.`,
    );
  }
}

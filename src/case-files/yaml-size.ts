import type { CST } from 'yaml';
import { fileError, LIMITS, rowsError } from './case-file.js';

/** `null` stands for the text of a scalar. */
type Token = CST.TokenType | null;

const LAYOUT = new Set<Token>(['space', 'comment', 'newline', 'doc-mode', 'directive-line', 'doc-start', 'doc-end']);

/** Counts rows and values from the tokens alone, which takes a fraction of the time that parsing them does. */
export function rejectOversizeYaml(yaml: typeof import('yaml'), path: string, text: string): void {
  // No row is shorter than a dash and a line break.
  if (text.length < 2 * LIMITS.rows) return;
  const [rows, values] = [new RowCount(), new ValueCount()];
  let token: Token = null;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    token = token === 'scalar' ? null : yaml.CST.tokenType(lexeme);
    rows.add(token, lexeme);
    if (!LAYOUT.has(token)) values.add(token);
    if (rows.count > LIMITS.rows) throw rowsError(path, rows.line);
    if (rows.tokensOfLast > LIMITS.yamlTokens) throw tokensError(path, rows.line);
    if (values.count > LIMITS.yamlValues) {
      throw fileError(
        path,
        rows.line,
        `The file has more than the limit of ${LIMITS.yamlValues} values. Use JSON or CSV.`,
      );
    }
  }
}

export function tokensError(path: string, line: number): Error {
  return fileError(
    path,
    line,
    `This row or document is larger than the limit of ${LIMITS.yamlTokens} YAML tokens. Use JSON, or a list with a dash before each row.`,
  );
}

/** A row for each dash of a document that is such a list, and one for any other document. */
class RowCount {
  count = 0;
  tokensOfLast = 0;
  line = 1;
  /** `undefined` once the line has more than spaces. */
  #indent: number | undefined = 0;
  /** `undefined` until the document has a value. */
  #listIndent: number | 'no list' | undefined;

  add(token: Token, lexeme: string): void {
    this.tokensOfLast++;
    if (token === 'doc-start' || token === 'doc-end') this.#listIndent = undefined;
    if (token === 'space' && this.#indent !== undefined) this.#indent += lexeme.length;
    if (!LAYOUT.has(token) && token !== 'anchor' && token !== 'tag') {
      const dashIndent = token === 'seq-item-ind' ? this.#indent : undefined;
      if (this.#listIndent === undefined || this.#listIndent === dashIndent) {
        this.count++;
        this.tokensOfLast = 0;
      }
      this.#listIndent ??= dashIndent ?? 'no list';
      this.#indent = undefined;
    }
    if (!lexeme.includes('\n')) return;
    this.line += lexeme.split('\n').length - 1;
    if (lexeme.endsWith('\n')) this.#indent = 0;
  }
}

/** A value for each item of a list, and two for each pair of a map. */
class ValueCount {
  count = 0;
  readonly #brackets: Token[] = [];
  #awaitsEntry = false;

  add(token: Token): void {
    const opens = token === 'flow-map-start' || token === 'flow-seq-start';
    const closes = token === 'flow-map-end' || token === 'flow-seq-end';
    if ((this.#awaitsEntry && !closes) || token === 'seq-item-ind' || token === 'explicit-key-ind') this.count++;
    // Between braces, the key has been counted as an entry.
    if (token === 'map-value-ind') this.count += this.#brackets.at(-1) === 'flow-map-start' ? 1 : 2;
    if (opens) this.#brackets.push(token);
    if (closes) this.#brackets.pop();
    this.#awaitsEntry = opens || token === 'comma';
  }
}

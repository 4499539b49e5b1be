import { Writer } from '../../spec/writer.js';
import { markedText, withoutMarks } from './marks.js';

/** Code that is not yet laid out. */
export type Code =
  | string
  | readonly Code[]
  | { readonly open: string; readonly items: readonly Code[]; readonly close: string }
  | { readonly head: Code; readonly links: readonly Code[] }
  | { readonly statements: readonly Code[] }
  | { readonly text: string }
  | { readonly mark: string; readonly code: Code };

const WIDEST = 120;

export function call(callee: Code, ...items: readonly Code[]): Code {
  return [callee, { open: '(', items, close: ')' }];
}

export function list(items: readonly Code[]): Code {
  return { open: '[', items, close: ']' };
}

export function record(items: readonly Code[]): Code {
  return { open: '{', items, close: '}' };
}

export function unmarked(code: Code): Code {
  return typeof code === 'object' && 'mark' in code ? unmarked(code.code) : code;
}

/** Lays code out in lines that fit, as a formatter would. */
export class Printer {
  constructor(
    private readonly writer: Writer,
    private readonly width: number,
    private readonly showsMarks = false,
  ) {}

  /** @param depth How far it will be indented. */
  statement(code: Code, depth: number): string {
    const indentation = this.#step * depth;
    const text = this.#print([code, endsInBlock(code) ? '' : this.writer.style.semicolon], indentation, indentation, 0);
    return !this.writer.style.semicolon && /^[([`]/.test(withoutMarks(text)) ? `;${text}` : text;
  }

  flat(code: Code): string {
    if (typeof code === 'string') return code;
    if (isSequence(code)) return code.map((part) => this.flat(part)).join('');
    if ('text' in code) return this.#quoted(code.text);
    if ('mark' in code) return this.#marked(code.mark, this.flat(code.code));
    if ('head' in code) return this.flat([code.head, code.links]);
    if ('statements' in code) return '{\n}';
    const padding = code.open === '{' && code.items.length > 0 ? ' ' : '';
    return code.open + padding + code.items.map((item) => this.flat(item)).join(', ') + padding + code.close;
  }

  get #step(): number {
    return this.writer.style.indent.replace('\t', '    ').length;
  }

  /** @param after The width of what must follow on its last line. */
  #print(code: Code, indentation: number, column: number, after: number): string {
    const flat = this.flat(code);
    const room = this.width - column - after;
    if (typeof code === 'string' || (!flat.includes('\n') && widthOf(flat) <= room)) return flat;
    const inner = indentation + this.#step;
    const below = (lines: readonly string[]): string => `\n${this.writer.indented(lines).join('\n')}`;
    if (isSequence(code)) return this.#sequence(code, indentation, column, after);
    if ('mark' in code) return this.#marked(code.mark, this.#print(code.code, indentation, column, after));
    if ('statements' in code) {
      return `{${below(code.statements.map((each) => this.statement(each, inner / this.#step)))}\n}`;
    }
    if ('text' in code) {
      // Formatters leave a long text alone, and so does this while it can.
      const widest = Math.max(this.width, WIDEST) - after - 2;
      const [first, ...rest] = this.#chunks(code.text, widest - column, widest - inner);
      return rest.length > 0
        ? `${first} +${below(rest.map((chunk, at) => (at < rest.length - 1 ? `${chunk} +` : chunk)))}`
        : first!;
    }
    if ('head' in code) {
      const inLine = this.#sequence([code.head, ...code.links], indentation, column, after);
      const opensWell = code.links.length < 2 && !withoutMarks(inLine).split('\n')[0]!.endsWith('(');
      if (opensWell || code.links.length === 0) return inLine;
      const links = code.links.map((link) => this.#print(link, inner, inner, after));
      return this.#print(code.head, indentation, column, 0) + below(links);
    }
    const { open, items, close } = code;
    if (items.length === 0) return flat;
    const lead =
      open +
      items
        .slice(0, -1)
        .map((item) => `${this.flat(item)}, `)
        .join('');
    const hugs = open === '(' && endsInBrackets(items.at(-1)!) && !/[\n{]/.test(lead);
    // So is a first argument that only a name follows.
    const [first, second] = items;
    if (open === '(' && items.length === 2 && typeof unmarked(second!) === 'string' && endsInBrackets(first!)) {
      return this.#sequence([open, first!, ', ', second!, close], indentation, column, after);
    }
    if (hugs && widthOf(lead + this.#headOf(items.at(-1)!)) <= room + after) {
      return this.#sequence([lead, items.at(-1)!, close], indentation, column, after);
    }
    return `${open}${below(items.map((item) => `${this.#print(item, inner, inner, 1)},`))}\n${close}`;
  }

  #sequence(parts: readonly Code[], indentation: number, column: number, after: number): string {
    let text = '';
    for (const [index, part] of parts.entries()) {
      const rest = parts.slice(index + 1);
      const head = this.#headOf(rest);
      const start = text.includes('\n')
        ? indentation + widthOf(text.slice(text.lastIndexOf('\n') + 1))
        : column + widthOf(text);
      text += this.#print(part, indentation, start, widthOf(head) + (head === this.flat(rest) ? after : 0));
    }
    return text;
  }

  /** Up to the first place where it can be broken. */
  #headOf(code: Code): string {
    if (typeof code === 'string' || (!isSequence(code) && 'text' in code)) return this.flat(code);
    if (isSequence(code)) {
      const at = code.findIndex((part) => this.#headOf(part) !== this.flat(part));
      return at < 0 ? this.flat(code) : this.flat(code.slice(0, at)) + this.#headOf(code[at]!);
    }
    if ('mark' in code) {
      return this.#headOf(code.code) === this.flat(code.code) ? this.flat(code) : this.#headOf(code.code);
    }
    if ('head' in code) return this.#headOf([code.head, code.links]);
    if ('statements' in code) return '{';
    return code.items.length > 0 ? code.open : this.flat(code);
  }

  /** A long text in quoted pieces: a line each, or as many words as fit. */
  #chunks(text: string, firstRoom: number, room: number): string[] {
    const chunks = [''];
    const fits = (piece: string): boolean =>
      this.#quoted(piece).length <= Math.max(chunks.length > 1 ? room : firstRoom, 24);
    const words = text.match(/[^ \n]*(\n+| +)|[^ \n]+/g) ?? [];
    for (const word of words.flatMap((each) => (fits(each) ? [each] : each.match(/[^]{1,20}/gu)!))) {
      const last = chunks.at(-1)!;
      if (last && (last.endsWith('\n') || !fits(last + word))) chunks.push(word);
      else chunks[chunks.length - 1] += word;
    }
    return chunks.map((chunk) => this.#quoted(chunk));
  }

  /** In the other quotes where that saves escapes. */
  #quoted(text: string): string {
    const { style, scope } = this.writer;
    const other = style.quote === "'" ? '"' : "'";
    const isEasier = text.includes(style.quote) && !text.includes(other);
    return (isEasier ? new Writer({ ...style, quote: other }, scope) : this.writer).text(text);
  }

  #marked(mark: string, text: string): string {
    return this.showsMarks ? markedText(mark, text) : text;
  }
}

function isSequence(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

function widthOf(text: string): number {
  return withoutMarks(text).length;
}

function lastOf(code: Code): Code {
  if (isSequence(code)) return lastOf(code.findLast((part) => part !== '' && part !== ' as any') ?? '');
  return typeof code === 'object' && 'mark' in code ? lastOf(code.code) : code;
}

function endsInBlock(code: Code): boolean {
  const last = lastOf(code);
  return typeof last === 'object' && 'statements' in last;
}

/** An object, a list or a function, which a formatter keeps against the parentheses of its call. */
function endsInBrackets(code: Code): boolean {
  const last = lastOf(code);
  return endsInBlock(code) || (typeof last === 'object' && 'open' in last && last.open !== '(');
}

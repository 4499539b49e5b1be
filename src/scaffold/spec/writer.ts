import { isIdentifier } from '../../messages/print-value.js';
import type { ClassImport } from '../outline/exported-classes.js';
import type { Binding } from './imports.js';

/** How the project writes its code. */
export interface Style {
  readonly isTyped: boolean;
  readonly isModule: boolean;
  readonly quote: "'" | '"';
  readonly indent: string;
  readonly semicolon: ';' | '';
}

const WIDTH = 120;
const PARAMETERS = ['describeMethod', 'describeStatic', 'it', 'target'];
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** What surrounds the code that is written. */
export interface Scope {
  /** The names that are not free. */
  readonly names: Iterable<string>;
  /** How the spec names a file in an import. */
  specifierOf(path: string): string;
  /** The code by which the spec already reaches an export. */
  nameOf?(source: string, exportedAs: string): string | undefined;
}

/** Writes the pieces of one spec, and remembers what those need. */
export class Writer {
  readonly bindings: Binding[] = [];
  needsPlaceholder = false;
  /** A file to load before the others, where those import each other in a circle. */
  opener: string | undefined;
  readonly #taken: Set<string>;

  constructor(
    readonly style: Style,
    readonly scope: Scope,
  ) {
    this.#taken = new Set([...PARAMETERS, 'TODO', ...scope.names]);
  }

  /** The spec's name for a function of this library, or for the placeholder. */
  use(name: 'describeClass' | 'describeStaticClass' | 'fake' | 'stub' | 'TODO'): string {
    if (name !== 'TODO') {
      // A spec may have sinon's function of the same name.
      const wanted = this.isTaken(name) ? `solitary${name[0]!.toUpperCase()}${name.slice(1)}` : name;
      return this.imported(name === 'stub' ? 'mocha-solitary/sinon' : 'mocha-solitary', name, wanted);
    }
    this.needsPlaceholder = true;
    return name;
  }

  /** The spec's name for an export of a package, or of the file at an absolute path. */
  imported(source: string, exportedAs: string, wanted = exportedAs): string {
    const known =
      this.scope.nameOf?.(source, exportedAs) ??
      this.bindings.find((each) => each.source === source && each.exportedAs === exportedAs)?.local;
    if (known) return known;
    const local = this.unusedName(wanted);
    this.bindings.push({ source, exportedAs, local });
    return local;
  }

  /** The code for a class, which it imports. */
  classNamed({ source, exportedAs, name }: ClassImport): string {
    const [first, ...inner] = name.split('.');
    return [this.imported(source, exportedAs, first), ...inner].join('.');
  }

  isTaken(name: string): boolean {
    return this.#taken.has(name);
  }

  /** Takes a name for the top of the spec. */
  unusedName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#taken.has(name); count++) name = wanted + count;
    this.#taken.add(name);
    return name;
  }

  text(value: string): string {
    const { quote } = this.style;
    const escape = (character: string): string =>
      ESCAPES[character] ??
      (character === quote ? `\\${quote}` : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
    return quote + value.replace(new RegExp(`[\\\\${quote}\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]`, 'gu'), escape) + quote;
  }

  /** TypeScript lets a private member be reached only in brackets. */
  access(key: string, isHidden = false): string {
    return isIdentifier(key) && !(isHidden && this.style.isTyped) ? `.${key}` : `[${this.text(key)}]`;
  }

  key(name: string): string {
    if (name === '__proto__') return `[${this.text(name)}]`;
    return isIdentifier(name) ? name : this.text(name);
  }

  statement(code: string): string {
    return code + this.style.semicolon;
  }

  /** Lines of a comment that fit at this depth. */
  comment(text: string, depth: number): string[] {
    const line = new RegExp(`\\S.{0,${WIDTH - depth * 2 - 4}}(?= |$)|\\S+`, 'g');
    return (text.replace(/\s+/g, ' ').trim().match(line) ?? []).map((part) => `// ${part}`);
  }

  /** `callee(a, b)`, with a line per argument where it would be long at this depth. */
  call(callee: string, args: readonly string[], depth: number, [open, close] = '()'): string {
    const line = `${callee}${open}${args.join(', ')}${close}`;
    const fits = line.length + depth * 2 + 8 <= WIDTH && !line.includes('\n');
    return fits || args.length === 0
      ? line
      : [callee + open, ...this.indented(args.map((arg) => `${arg},`)), close].join('\n');
  }

  indented(lines: readonly string[]): string[] {
    return lines.flatMap((line) => line.split('\n')).map((line) => line && this.style.indent + line);
  }

  /** A call whose last argument is a function with these lines. */
  withBody(start: string, lines: readonly string[]): string[] {
    return lines.length > 0
      ? [`${start} => {`, ...this.indented(lines), this.statement('})')]
      : [this.statement(`${start} => {})`)];
  }
}

/** The groups that have lines, with a blank one between them. */
export function paragraphs(...groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

export function styleOf(text: string): Pick<Style, 'quote' | 'indent' | 'semicolon'> {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const code = text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '');
  return {
    quote: (code.match(/"/g)?.length ?? 0) > (code.match(/'/g)?.length ?? 0) ? '"' : "'",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(code)?.[1] ?? '  ',
    semicolon: count(/^\s*(return|const|import|this\.).*[^;{([,\s}>]$/gm) > count(/;$/gm) ? '' : ';',
  };
}

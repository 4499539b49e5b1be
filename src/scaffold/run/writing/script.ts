import type { ExportedClass } from '../../outline/exported-classes.js';
import { memberIn } from '../../outline/members.js';
import type { Writer } from '../../spec/writer.js';
import type { Candidate } from '../candidates.js';
import { isGlobalError } from '../rebuilding/catalogue.js';
import { classKeyOf } from '../rebuilding/orders.js';
import type { ClassName, Thing, Value } from '../recording.js';
import { type Code, call, unmarked } from './code.js';
import { fieldsCode } from './literals.js';
import { Names } from './names.js';

/** What the tests of one class are written with. */
export interface Desk {
  readonly candidate: Candidate;
  /** The class, under its name in the spec. */
  readonly subject: ExportedClass;
  readonly writer: Writer;
  /** By the position of a collaborator of the bootstrap: the variable that holds it for all tests. */
  readonly shared: ReadonlyMap<number, string>;
  /** Whether the target comes from the candidate's own bootstrap, and not from one that the spec had. */
  readonly knowsTarget: boolean;
}

/** One function of a spec while it is written: its variables, and the places in it that could take a cast. */
export class Script {
  readonly declarations: Code[] = [];
  readonly names: Names;
  #marks = 0;

  /**
   * @param name Tells its marks from those of other scripts.
   * @param outer The variables of the spec that it uses.
   */
  constructor(
    readonly desk: Desk,
    private readonly name: string,
    outer: Iterable<string> = [],
  ) {
    this.names = new Names([desk.subject.name, ...outer]);
  }

  get writer(): Writer {
    return this.desk.writer;
  }

  /** A whole statement of it. */
  statement(code: Code): Code {
    return { mark: this.name, code };
  }

  /** A value that the compiler may refuse. */
  castable(code: Code): Code {
    const mark = this.#newMark();
    return { mark, code: this.#isCast(mark) ? asAny(code) : code };
  }

  /** A statement whose owner is cast if nothing else in it helps. `cast(code, true)` gives it parentheses. */
  withOwner(write: (cast: (owner: Code, isAccessed?: boolean) => Code) => Code): Code {
    const mark = this.#newMark();
    const cast = (owner: Code, isAccessed = false): Code => {
      if (!this.#isCast(mark)) return owner;
      return isAccessed ? ['(', asAny(owner), ')'] : asAny(owner);
    };
    return { mark, code: write(cast) };
  }

  /** Declares a variable, which is typed `any` if one of its uses does not compile. Returns such a use. */
  declare(name: string, value: Code, into = this.declarations): Code {
    const mark = this.#newMark();
    into.push({ mark, code: [`const ${name}${this.#isCast(mark) ? ': any' : ''} = `, value] });
    return { mark, code: name };
  }

  /** A field of the target. */
  field(key: string): Code {
    const { chain } = this.desk.subject.outline;
    const declared = chain.map((declaration) => memberIn({ kind: 'object', declaration }, key)).find(Boolean);
    const mark = this.#newMark();
    const access = this.writer.access(key, declared?.isHidden);
    return { mark, code: this.#isCast(mark) ? `(target as any)${this.writer.access(key)}` : `target${access}` };
  }

  canName(cls: ClassName | undefined): cls is ClassName {
    return cls !== undefined && (isGlobalError(cls) || this.desk.candidate.classes.has(classKeyOf(cls)));
  }

  /** Imports a class. */
  nameOf(cls: ClassName): string {
    const found = this.desk.candidate.classes.get(classKeyOf(cls));
    if (!found) return cls.name;
    const { source, exportedAs, inner, name } = found;
    const wanted = inner.length > 0 || /^[A-Z]\w*$/.test(exportedAs) ? exportedAs : name.replace(/^_|\W/g, '');
    return [this.writer.imported(source, exportedAs, wanted), ...inner].join('.');
  }

  /** A stub that is itself passed as a function. Strict mode judges the stubs on fakes, and knows of no others. */
  callbackStub(name: string): Code {
    const { writer } = this;
    return call(
      writer.use('stub'),
      call(writer.use('fake') + (writer.style.isTyped ? '<any>' : ''), { text: 'caller' }),
      { text: name },
    );
  }

  /** An instance of a class that can be named, with these fields. */
  instanceOf(cls: ClassName, { parts }: Thing, codeOf: (part: Value) => Code): Code {
    const name = this.nameOf(cls);
    const takes = this.fieldsTakenBy(cls);
    if (takes && [...parts.keys()].every((key) => takes.includes(key as string))) {
      const args = takes.map((key) => parts.get(key));
      const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
      return this.withOwner((cast) => call(['new ', cast(name, true)], ...given.map(codeOf)));
    }
    if (parts.size === 0) return `Object.create(${name}.prototype)`;
    return call('Object.setPrototypeOf', fieldsCode([...parts], codeOf, this.writer), `${name}.prototype`);
  }

  fieldsTakenBy(cls: ClassName): readonly string[] | undefined {
    return isGlobalError(cls) ? ['message'] : this.desk.candidate.classes.get(classKeyOf(cls))?.takes;
  }

  #newMark(): string {
    return `${this.name} ${this.#marks++}`;
  }

  #isCast(mark: string): boolean {
    return this.desk.candidate.casts.has(mark);
  }
}

/** Without parentheses, the cast would apply to the body of an arrow function. */
function asAny(code: Code): Code {
  const [start] = [unmarked(code)].flat();
  return typeof start === 'string' && /^(async )?\([^)]*\) =>/.test(start)
    ? ['(', code, ') as any']
    : [code, ' as any'];
}

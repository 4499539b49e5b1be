import { fieldsOf } from '../fakes/placed-doubles.js';
import { isMock, isOverridden } from '../guards/mock-routing.js';
import { textOfSpec } from '../host/spec-text.js';
import { accessCode, holderCode, quote, variableFor } from '../messages/stub-line.js';
import { functionOf } from '../mocha/test-function.js';
import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import { type Call, chainOf, findDescriptor, functionIn } from '../reflect/members.js';
import type { Plan } from './plan.js';

/** What a test calls the objects that a message speaks of, so that a line works where it is pasted. */
export class SpecNames {
  constructor(
    private readonly plan: Plan,
    private readonly test: Mocha.Test,
    private readonly object: object | undefined,
    private readonly specFiles: ReadonlySet<string>,
  ) {}

  /** The test's first parameter. */
  get target(): string {
    const fn = this.test.fn && functionOf(this.test);
    const first =
      fn && fn !== this.test.fn
        ? /^(?:async\b)?\s*(?:function\b[^(]*)?\(?\s*([\w$]+)\s*(?:[,)]|=>)/.exec(bareCodeOf(fn))
        : null;
    // A compiler may have renamed it.
    return first && new RegExp(`[( ]${patternFor(first[1]!)}(?![\\w$])`).test(this.#text) ? first[1]! : 'target';
  }

  /** The way from the target to an object that it holds. */
  pathTo(isWanted: (value: object) => boolean): string | undefined {
    // TypeScript lets a private field be read only in brackets.
    const isTyped = [...this.specFiles].some((file) => /\.[cm]?tsx?(\?|$)/.test(file));
    const step = (key: string): string => (isTyped ? `[${quote(key)}]` : accessCode(key));
    let level = this.object ? [[this.object, this.target] as const] : [];
    for (let depth = 0; depth < 2; depth++) {
      level = level.flatMap(([holder, code]) =>
        [...fieldsOf(holder)].map(([held, key]) => [held, code + step(key)] as const),
      );
      const found = level.find(([held]) => isWanted(held));
      if (found) return found[1];
    }
    return undefined;
  }

  /** Code for the object on which a stub would take this call, and for the one that declares the member. */
  stubSiteFor(owner: object, call: Call): { owner: string; holder: string } {
    const { holder, key, role } = call.member;
    const isOurs = owner === this.plan.subject || owner === this.object;
    const wentRoundMock = isMock(functionIn(findDescriptor(owner, key), role));
    const takesStubs = isOurs && Object.isExtensible(owner) && !wentRoundMock && !isOverridden(call, owner);
    return { owner: this.#codeFor(takesStubs ? owner : holder), holder: this.#codeFor(holder) };
  }

  get #text(): string {
    return [...this.specFiles].map(textOfSpec).join('\n');
  }

  #codeFor(wanted: object): string {
    const named = holderCode(wanted);
    // A class that a factory made, such as Mongoose's `model`, is not known by its own name.
    if (named && (!this.#text || (/^[A-Z]/.test(named) && declares(this.#text, named.split('.')[0]!)))) return named;
    const { subject } = this.plan;
    const below = (start: object, code: string): string | undefined => {
      const steps = chainOf(start).indexOf(wanted);
      return steps < 0 ? undefined : 'Object.getPrototypeOf('.repeat(steps) + code + ')'.repeat(steps);
    };
    return (this.object && below(this.object, this.target)) ?? below(subject, this.#subjectCode()) ?? named ?? 'object';
  }

  #subjectCode(): string {
    const { subject, subjectName } = this.plan;
    const text = this.#text;
    if (typeof subject !== 'function') {
      const described = [...text.matchAll(/\bdescribe(?:Struct|\.struct)(?:\.\w+)?\(\s*([\w$.]+),\s*(['"`])(.*?)\2/g)];
      return described.find((match) => match[3] === subjectName)?.[1] ?? variableFor(subjectName, 'object');
    }
    const described = new Set(
      [...text.matchAll(/\bdescribe(?:Class|StaticClass|\.class)(?:\.\w+)*\(\s*([\w$.]+),/g)].map((match) => match[1]!),
    );
    if (described.has(subjectName) || (/^[A-Z]/.test(subjectName) && declares(text, subjectName))) return subjectName;
    if (described.size === 1) return [...described][0]!;
    const isInstance = this.object && Object.getPrototypeOf(this.object).constructor === subject;
    return isInstance ? `Object.getPrototypeOf(${this.target}).constructor` : variableFor(subjectName, 'object');
  }
}

/** Whether the text gives this name a value. */
function declares(text: string, name: string): boolean {
  const word = patternFor(name);
  const inList = `(import|const|let|var)\\s*([\\w$]+,\\s*)?[{[][^}\\]]*(?<!type )\\b${word}\\s*[,}\\]]`;
  return new RegExp(`\\b((class|function|const|let|var|import)\\s+${word}\\b|${inList})`).test(text);
}

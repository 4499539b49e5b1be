import { callerOf } from '../callers/stack.js';
import { isGoBetween } from '../callers/tools.js';
import { fakeName } from '../fakes/known-fakes.js';
import type { Key } from '../reflect/members.js';
import { placeOfCall } from '../reflect/trace.js';
import type { CallWatch } from './call-watch.js';

/** What the code wanted of fakes and did not get: data where they gave a function, or a way to iterate or dispose. */
export class FakeReads {
  readonly #reads = new Map<object, string>();
  readonly #used = new Set<object>();
  readonly #missing = new Map<object, string>();

  constructor(private readonly watch: CallWatch) {}

  noteRead(member: object, of: object, entryPoint: object): void {
    if (this.#reads.has(member) || !this.#isByCode(entryPoint)) return;
    const problem = `${fakeName(member)} was read but never called. A fake gives a function for any name that it lacks.`;
    const remedy = "If it is data, assign it in the test, or put it among the fake's members.";
    this.#reads.set(member, paragraph(problem, entryPoint, remedy));
    this.#used.add(of);
  }

  noteUse(member: object): void {
    this.#used.add(member);
  }

  noteMissing(fake: object, protocol: Key, entryPoint: object): void {
    if (this.#missing.has(fake) || !this.#isByCode(entryPoint)) return;
    const code = `Symbol.${/(\w+)\)$/.exec(String(protocol))![1]}`;
    const problem = `The code asked ${fakeName(fake)} for ${code}, which a fake lacks until it is stubbed.`;
    this.#missing.set(fake, paragraph(problem, entryPoint, `Stub ${code} on it, or give the code a real value.`));
  }

  /** A paragraph for each. */
  get idle(): string[] {
    // One that holds stubs or data was read on the way to those.
    const isIdle = (member: object): boolean => !this.#used.has(member) && Reflect.ownKeys(member).length <= 2;
    return [...[...this.#reads].flatMap(([member, text]) => (isIdle(member) ? text : [])), ...this.#missing.values()];
  }

  #isByCode(entryPoint: object): boolean {
    if (!this.watch.hasCodeRun) return false;
    const reader = callerOf(entryPoint);
    return !(reader && isGoBetween(reader)) && this.watch.isCalledByCode(entryPoint);
  }
}

function paragraph(problem: string, entryPoint: object, remedy: string): string {
  const place = placeOfCall(entryPoint);
  return [problem, ...(place ? [`The read is in ${place}`] : []), remedy].join('\n  ');
}

import { captureFrames, isCalledFrom } from '../callers/stack.js';
import { type Call, holdsFunction, type Member } from '../reflect/members.js';
import { isObject } from '../reflect/values.js';

/** The method under test, a member whose calls are real too, or any other. */
export type Kind = 'live' | 'deep' | 'kept';

interface RealCall {
  readonly call: Call;
  readonly kind: Kind;
}

/** The real members that are on the stack in one test, for what `keepDeep` lets them call. */
export class RealCalls {
  readonly #stack: RealCall[] = [];
  /** These have run, and may resume after an `await`. */
  readonly #deepFunctions: object[] = [];
  readonly #liveFunctions: object[] = [];
  /** The fields of `keepDeep`, which have no guard and so never come on this stack. */
  readonly #unwatched: object[] = [];

  /** The member that is making calls now. */
  get innermost(): Member | undefined {
    return this.#stack.at(-1)?.call.member;
  }

  enter(call: Call, kind: Kind): void {
    const known = kind === 'deep' ? this.#deepFunctions : this.#liveFunctions;
    if (kind !== 'kept' && !known.includes(call.member.real)) known.push(call.member.real);
    this.#stack.push({ call, kind });
  }

  addUnwatched(deepField: object): void {
    this.#unwatched.push(deepField);
  }

  leave(): void {
    this.#stack.pop();
  }

  /** The outermost of the real members that lie between the method under test and this call. */
  keptBehind({ entryPoint }: Call): Member | undefined {
    const kept = this.#stack[this.#stack.findLastIndex(({ kind }) => kind === 'live') + 1];
    return kept && !isCalledFrom(entryPoint, this.#liveFunctions) ? kept.call.member : undefined;
  }

  /** Whether a member of `keepDeep` is behind this call, and not a callback that the method under test gave it. */
  isUnderDeep({ entryPoint }: Call): boolean {
    const top = this.#stack.at(-1)?.kind;
    const deep = top === 'deep' || !top ? [...this.#deepFunctions, ...this.#unwatched] : this.#unwatched;
    if (deep.length === 0) return false;
    const hasCallback = this.#stack.some(({ call, kind }) => kind === 'deep' && call.args.some(mayHoldCallback));
    if (top === 'deep' && !hasCallback) return true;
    const frames = captureFrames(entryPoint, [...this.#liveFunctions, ...deep])();
    const nearest = frames.find(({ isAsync, inside }) => !isAsync && inside.length > 0);
    return nearest ? !nearest.inside.some((fn) => this.#liveFunctions.includes(fn)) : top === 'deep';
  }
}

function mayHoldCallback(value: unknown): boolean {
  if (!isObject(value) || ArrayBuffer.isView(value)) return false;
  return typeof value === 'function' || Object.values(Object.getOwnPropertyDescriptors(value)).some(holdsFunction);
}

import { inheritsFrom } from '../../../reflect/classes.js';
import { type AnyFunction, isObject } from '../../../reflect/values.js';
import { branchOf, TURNS, type Turn } from '../branches.js';
import { Capture, fieldsOf, hasSymbolState, LIMITS, outsideOf } from '../capture.js';
import { outcomeKindOf } from '../choose.js';
import {
  type Call,
  isConstructor,
  type Member,
  type Recording,
  type Thing,
  takesStubs,
  thingOf,
  type Value,
} from '../recording.js';
import { isOfEveryObject, isWrittenIn, overrides } from './callees.js';
import { watchFields } from './field-changes.js';
import { parameterNamesOf } from './parameter-names.js';
import type { LiveOutcome } from './settle.js';

const MOST_STEPS = 1_000_000;
/** A listener that a method leaves behind may be called for ever. */
const MOST_LATE_EVENTS = 20;
const PROCESS = `${process.pid} ${performance.timeOrigin}`;
let count = 0;

/** The call that a frame records. */
export interface Start {
  readonly member: Member;
  readonly cls: AnyFunction;
  /** The file whose branches count. */
  readonly file: number;
  /** The instance or the class. A constructor has none yet. */
  readonly receiver: object | undefined;
  readonly given: readonly unknown[];
  readonly args: readonly unknown[];
}

export interface FrameListener {
  /** It has an outcome. It is offered again whenever it has gone on since. */
  offer(frame: Frame): void;
  refuse(frame: Frame, reason: string): void;
}

/** A call of a watched member while it is recorded: what it started with, and what it has done so far. */
export class Frame {
  readonly id = `${PROCESS} ${count++}`;
  readonly args: readonly Value[];
  /** Whether it still takes notes. */
  isOpen = true;
  turns: number | undefined;
  /** The inputs. A call on one of these is a call that the test can stub. */
  readonly #inputs = new Capture();
  readonly #self = thingOf('object');
  readonly #statics = thingOf('function');
  readonly #given: readonly Value[];
  readonly #costOfState: number;
  /** By the program's own clock, which may be faked. */
  readonly #now = Number(new Date()) || 0;
  readonly #calls: Call[] = [];
  readonly #kept = new Map<string, Recording['kept'][number]>();
  readonly #branches = { reached: new Set<number>(), held: new Set<number>(), failed: new Set<number>() };
  readonly #variables = new Map<string, string | undefined>();
  #outcome: LiveOutcome | undefined;
  #steps = 0;
  #lateEvents = 0;

  constructor(
    readonly start: Start,
    private readonly listener: FrameListener,
  ) {
    const { member, cls, receiver, given, args } = start;
    if (receiver) this.#inputs.link(receiver, member.isStatic ? this.#statics : this.#self);
    if (receiver && !member.isStatic) this.#inputs.link(Object.getPrototypeOf(receiver)?.constructor, this.#statics);
    this.#inputs.link(cls, this.#statics);
    this.args = this.#inputs.takeAll(args);
    const costOfArguments = this.#inputs.cost;
    const fields = receiver && !member.isStatic ? fieldsOf(receiver) : new Map<string, unknown>();
    const values = this.#inputs.takeAll([...given, ...fields.values()]);
    this.#given = values.splice(0, given.length);
    if (receiver && !member.isStatic && hasSymbolState(receiver)) this.#self.hasSymbols = true;
    this.#self.parts = new Map([...fields.keys()].map((key, index) => [key, values[index]]));
    this.#costOfState = this.#inputs.cost - costOfArguments;
  }

  get hasReturned(): boolean {
    return this.#outcome !== undefined;
  }

  get cost(): number {
    return this.#inputs.cost + this.#steps / 10;
  }

  get behaviours(): string[] {
    const { isError, value } = this.#outcome!;
    const thing = this.#inputs.find(value) ?? (isObject(value) ? outsideOf(value) : (value as Value));
    const isPassedOn = isError && this.#calls.some(({ outcome }) => outcome.isError && outcome.value === thing);
    return [
      isPassedOn ? 'passes on an error' : outcomeKindOf({ isError, value: thing }),
      ...(this.turns === undefined ? ['ends'] : []),
      ...new Set(this.#calls.map(({ key }) => `calls ${key}`)),
      ...this.branches,
    ];
  }

  get branches(): string[] {
    return TURNS.flatMap((turn) => [...this.#branches[turn]].map((place) => branchOf(place, turn)));
  }

  /** Of an instance's state a test needs little, however much there is. */
  get size(): number {
    return this.#inputs.cost - this.#costOfState + 20 * this.#calls.length;
  }

  toRecording(): Recording {
    return {
      id: this.id,
      member: this.start.member,
      self: this.#self,
      statics: this.#statics,
      given: this.#given,
      args: this.args,
      calls: this.#calls,
      kept: [...this.#kept.values()],
      outcome: { ...this.#outcome!, value: new Capture(this.#inputs).take(this.#outcome!.value) },
      turns: this.turns,
      behaviours: this.behaviours,
      now: this.#now,
      variables: this.#variables,
    };
  }

  end(outcome: LiveOutcome): void {
    this.#outcome = outcome;
    if (this.isOpen) this.listener.offer(this);
  }

  refuse(reason: string): void {
    this.listener.refuse(this, reason);
    this.isOpen = false;
  }

  /** Whether it is still open after one more step of the program. */
  step(): boolean {
    if (this.isOpen && ++this.#steps > MOST_STEPS) this.#giveUp('it takes more than a million steps');
    return this.isOpen;
  }

  inputFor(live: unknown): Thing | undefined {
    return this.#inputs.find(live);
  }

  noteBranch(file: number, place: number, turn: Turn): void {
    if (this.step() && file === this.start.file) this.#branches[turn].add(place);
  }

  /** What a getter or a proxy gives, or a value that was cut, is known only once the program reads it. */
  noteRead(holder: object, key: PropertyKey, value: unknown): void {
    if (typeof key !== 'string') return;
    if (holder === process.env && !this.#variables.has(key)) this.#variables.set(key, value as string);
    const thing = this.#inputs.find(holder);
    if (!thing || thing === this.#self || thing === this.#statics || !takesStubs(thing) || thing.parts.has(key)) return;
    if (key !== 'constructor' && key !== 'stack') thing.parts.set(key, this.#inputs.take(value));
  }

  /** Fills in what an input gave later: the value of a promise, or the next item of a generator. */
  noteItem(thing: Thing, value: unknown, key: Value = thing.parts.size): void {
    if (thing.parts.size >= LIMITS.items) thing.cut = `a value of more than ${LIMITS.items} items`;
    else thing.parts.set(key, this.#inputs.take(value));
  }

  /** Starts the note of a call, unless the callee stays real in the test. */
  noteCall(
    receiver: unknown,
    key: PropertyKey | undefined,
    callee: AnyFunction,
    args: unknown[],
  ): CallNote | undefined {
    const on = this.#holderOfStub(receiver, key, callee);
    if (!on) return undefined;
    if (this.#calls.length >= LIMITS.calls) return this.#giveUp(`it makes more than ${LIMITS.calls} calls`);
    const call: Call = {
      on,
      key: on === this.#inputs.find(callee) ? undefined : (key as string),
      parameters: parameterNamesOf(callee),
      isOverridden: on.classes.length > 0 && overrides(callee, receiver, key),
      args: new Capture(this.#inputs).takeAll(args),
      // What a promise gives that is still pending when the method is done cannot matter to it.
      outcome: { isAsync: true, isError: false, value: undefined },
      callbacks: [],
    };
    this.#calls.push(call);
    const changesSince = on === this.#self ? watchFields(receiver as object, this.#inputs) : undefined;
    let fromCallback: { value: unknown } | undefined;
    return {
      calledBack: (index, given) => {
        if (call.callbacks.length >= LIMITS.calls) this.#giveUp(`it is called back more than ${LIMITS.calls} times`);
        else if (!this.hasReturned || call.callbacks.length === 0) {
          call.callbacks.push({
            index,
            parameters: parameterNamesOf(args[index] as object),
            args: this.#inputs.takeAll(given),
          });
          return ({ value }) => {
            fromCallback = { value };
            this.#goOn();
          };
        }
        return undefined;
      },
      end: ({ value, ...outcome }) => {
        const position = isObject(value) && !this.#inputs.find(value) ? args.indexOf(value) : -1;
        if (fromCallback && fromCallback.value === value && (value !== undefined || outcome.isAsync)) {
          call.echoes = 'callback';
        } else if (position >= 0 && !outcome.isError) call.echoes = position;
        call.outcome = { ...outcome, value: call.echoes === undefined ? this.#inputs.take(value) : undefined };
        call.changes = changesSince?.();
        this.#goOn();
      },
    };
  }

  /** What the test would put its stub on. */
  #holderOfStub(receiver: unknown, key: PropertyKey | undefined, callee: AnyFunction): Thing | undefined {
    const { member, cls } = this.start;
    const [holder, called] = [this.#inputs.find(receiver), this.#inputs.find(callee)];
    const isStatic = holder === this.#statics;
    const alone = called === this.#statics ? undefined : called;
    if (typeof key !== 'string' || key.startsWith('#')) return alone;
    // A bootstrap runs unguarded, so all that a constructor calls on its own class has to be seen through.
    if (isConstructor(member) && (isStatic || (!holder && inheritsFrom(receiver, cls.prototype)))) {
      if (isWrittenIn(isStatic ? cls : cls.prototype, key)) this.#kept.set(key + isStatic, { name: key, isStatic });
      return isStatic ? undefined : alone;
    }
    if (isStatic || holder === this.#self) {
      const isRecursion = key === member.name && isStatic === member.isStatic;
      return !isRecursion && (key === 'emit' || isWrittenIn(receiver as object, key)) ? holder : undefined;
    }
    if (!holder || !takesStubs(holder)) return alone;
    return isOfEveryObject(callee, key) ? undefined : holder;
  }

  #goOn(): void {
    if (!this.hasReturned || !this.isOpen) return;
    this.listener.offer(this);
    this.isOpen = ++this.#lateEvents < MOST_LATE_EVENTS;
  }

  /** What was offered before it returned stays good. */
  #giveUp(reason: string): undefined {
    if (this.hasReturned) this.isOpen = false;
    else this.refuse(reason);
    return undefined;
  }
}

export interface CallNote {
  /** Returns what takes the callback's outcome, unless this call of it is left out. */
  calledBack(index: number, args: readonly unknown[]): ((outcome: LiveOutcome) => void) | undefined;
  end(outcome: LiveOutcome): void;
}

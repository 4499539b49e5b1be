// What watching hands to rebuilding, and rebuilding to writing. It is plain data in which one object of the program is
// one `Thing`, so identity survives the way between processes.

export type Primitive = string | number | bigint | boolean | null | undefined;
export type Value = Primitive | Thing;

/** These are told by their text alone. */
export type AtomKind = 'date' | 'pattern' | 'bytes' | 'url' | 'symbol' | 'string';
export type ListKind = 'array' | 'set' | 'iterator' | 'async iterator' | 'promise';

/** The key of the error with which a generator ends. */
export const FAILURE = 'failure';

/** An object as it was at one moment. */
export interface Thing {
  /** `varying` stands for what differed between two replays, and its text is the type that it had in both. */
  kind: AtomKind | ListKind | 'map' | 'object' | 'error' | 'function' | 'varying';
  /** By name, by position, or by the key of a map. */
  parts: Map<Value, Value>;
  text?: string;
  /** Its class and the bases of that, or for a class itself. A plain object has none. */
  classes: readonly ClassName[];
  /** What made it too large to keep whole. */
  cut?: string;
  /** Whether a deep comparison would see more than its parts. */
  hasMore?: boolean;
  /** Whether it keeps state under symbols, which is not among its parts. */
  hasSymbols?: boolean;
  /** Whether the code under test runs methods of its class that no stub stands for. */
  isReal?: boolean;
  /** Whether the code under test only hands it on. */
  isUntouched?: boolean;
}

export interface ClassName {
  readonly name: string;
  /** The source that declares it, unless a package or the platform does. */
  readonly file?: string;
}

export interface Outcome {
  readonly isAsync: boolean;
  readonly isError: boolean;
  readonly value: Value;
}

/** A call that the method made itself, and that its test stubs. */
export interface Call {
  readonly on: Thing;
  /** Absent where `on` is itself what was called. */
  readonly key: string | undefined;
  readonly parameters: readonly (string | undefined)[];
  /** Whether the object has a function of its own in the place of its class's method. */
  readonly isOverridden: boolean;
  args: readonly Value[];
  outcome: Outcome;
  /** Where the answer is an object that the method made: the argument that held it, or a callback's own result. */
  echoes?: number | 'callback';
  /** What the callee did with the functions that it was given. */
  readonly callbacks: Callback[];
  /** The fields of the target that a sibling set. */
  changes?: Thing | undefined;
}

export interface Callback {
  /** The position of the function among the arguments. */
  readonly index: number;
  readonly parameters: readonly (string | undefined)[];
  readonly args: readonly Value[];
}

/** A method or the constructor of a watched class. */
export interface Member {
  /** The position of its class among the subjects. */
  readonly subject: number;
  readonly name: string;
  readonly isStatic: boolean;
  readonly parameters: readonly (string | undefined)[];
}

/** One call of a member. */
export interface Recording {
  /** The same for the versions of a call that went on after it had returned. */
  readonly id: string;
  readonly member: Member;
  readonly self: Thing;
  readonly statics: Thing;
  /** What the instance was constructed with, where `#private` fields may hold that. */
  readonly given: readonly Value[];
  readonly args: readonly Value[];
  readonly calls: readonly Call[];
  /** The methods that a constructor called, which stay real. */
  readonly kept: readonly Pick<Member, 'name' | 'isStatic'>[];
  readonly outcome: Outcome;
  /** How many items were taken from a generator that was not run to its end. */
  readonly turns: number | undefined;
  /** The branches that it took, the names that it called, and the kind of its outcome. */
  readonly behaviours: readonly string[];
  readonly now: number;
  /** The environment variables that the project's code read. */
  readonly variables: Map<string, string | undefined>;
}

/** A recording less all that its method does not read, with what the method then did. */
export interface Scene extends Recording {
  /** The inputs that the method changed, each as it was afterwards. Of the target, only the fields that changed. */
  readonly changed: Map<Thing, Thing>;
  /** It has `waited` milliseconds where its outcome took a timer. */
  readonly clock: { readonly isRead: boolean; readonly hasTimers: boolean; readonly waited: number | undefined };
  /** Whether its outcome is the list of what it yields. */
  readonly isGenerator: boolean;
  /** Whether its outcome can take no stubs. */
  readonly isFrozen: boolean;
  /** Whether it made calls after its outcome. */
  readonly goesOn: boolean;
  /** The siblings that it calls and that a bootstrapped target lacks, such as abstract methods. */
  readonly lacks: readonly string[];
  /** Whether it made every recorded call. */
  readonly isExact: boolean;
}

export function thingOf(kind: Thing['kind'], facts: Partial<Thing> = {}): Thing {
  return { kind, parts: new Map(), classes: [], ...facts };
}

export function isThing(value: Value): value is Thing {
  return typeof value === 'object' && value !== null;
}

/** Whether its methods are somebody's code, so that a test stubs them. Those of data stay real. */
export function takesStubs({ kind }: Thing): boolean {
  return kind === 'object' || kind === 'function' || kind === 'error';
}

export function isOfKind({ kind }: Thing, ...kinds: readonly Thing['kind'][]): boolean {
  return kinds.includes(kind);
}

export function isCollection(thing: Thing): boolean {
  return isOfKind(thing, 'array', 'map', 'set');
}

export function keyOf({ subject, name, isStatic }: Omit<Member, 'parameters'>): string {
  return `${subject}${isStatic ? '.' : '#'}${name}`;
}

export function isConstructor({ name, isStatic }: Member): boolean {
  return name === 'constructor' && !isStatic;
}

/** All that a test has to supply. */
export function inputsOf({ self, statics, given, args, calls }: Recording): Value[] {
  return [
    self,
    statics,
    ...given,
    ...args,
    ...calls.flatMap(({ on, outcome, callbacks, changes }) => [
      on,
      outcome.value,
      changes,
      ...callbacks.flatMap((callback) => callback.args),
    ]),
  ];
}

/** All that the method made or handed on. */
export function outputsOf({ calls, outcome }: Recording): Value[] {
  return [outcome.value, ...calls.flatMap(({ args }) => args)];
}

/** The same recording with other values, wherever it holds one directly. */
export function withValues<Some extends Recording>(recording: Some, change: (value: Value) => Value): Some {
  const { self, statics, given, args, outcome, calls } = recording;
  const outcomeFor = (each: Outcome): Outcome => ({ ...each, value: change(each.value) });
  return {
    ...recording,
    self: change(self),
    statics: change(statics),
    given: given.map(change),
    args: args.map(change),
    calls: calls.map((call) => ({
      ...call,
      on: change(call.on),
      args: call.args.map(change),
      outcome: outcomeFor(call.outcome),
      callbacks: call.callbacks.map((callback) => ({ ...callback, args: callback.args.map(change) })),
      changes: change(call.changes),
    })),
    outcome: outcomeFor(outcome),
  };
}

/** The things among these values and inside them, nearest first. */
export function thingsIn(values: Iterable<Value>): Set<Thing> {
  const things = new Set([...values].filter(isThing));
  for (const { parts } of things) {
    for (const entry of parts) for (const each of entry) if (isThing(each)) things.add(each);
  }
  return things;
}

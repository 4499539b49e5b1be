import { type AnyFunction, isObject } from '../../../reflect/values.js';
import { classFiles } from '../capture.js';
import { isConstructor, type Member } from '../recording.js';
import { context, framesNow, framesWithRoom, observeCall, recordCall } from './calls.js';
import { Frame, type Start } from './frame.js';
import type { Keeper } from './keeper.js';
import { filesBeingLoaded } from './loaders.js';
import type { Sighting, Subject } from './orders.js';
import { projectFiles } from './project-files.js';

/** What a rewritten constructor reports to. */
interface Construction {
  fail(error: unknown): unknown;
  /** @param instance Throws before `super` has returned. */
  end(instance: () => object): void;
}

/** The methods behind the watched ones. */
export const realMethods = new WeakMap<object, AnyFunction>();

/** The probes in the subjects' classes, which open a frame for each call that is to be recorded. */
export class WatchedClasses {
  /** A module may be loaded more than once, so each subject has its copies. */
  readonly #copies = new WeakMap<object, { subject: number; file: number }>();
  readonly #given = new WeakMap<object, Map<number, readonly unknown[]>>();

  constructor(
    private readonly subjects: readonly Subject[],
    private readonly keeper: Keeper,
    private readonly tell: (sighting: Sighting) => void,
  ) {}

  /** Any class of the project, before its static fields are set. */
  readonly declared = (cls: AnyFunction, source: string, subject?: number, file = 0): void => {
    // To import a class from the program's entry would run the program.
    const entry = process.argv[1];
    if (source !== entry && source !== projectFiles.get(entry ?? '')) classFiles.set(cls, source);
    if (subject === undefined) return;
    const through = filesBeingLoaded.find((path) => path !== entry && projectFiles.has(path));
    this.tell({ loaded: subject, through: through && projectFiles.get(through) });
    this.#copies.set(cls, { subject, file });
    for (const member of this.subjects[subject]!.members) {
      const holder: object = member.isStatic ? cls : cls.prototype;
      const method: unknown = Object.getOwnPropertyDescriptor(holder, member.name)?.value;
      if (typeof method !== 'function' || isConstructor(member)) continue;
      Reflect.defineProperty(holder, member.name, { value: this.#watched(method as AnyFunction, member, cls) });
    }
  };

  /** `name = () => {…}` */
  readonly field = (subject: number, name: string, owner: object, value: unknown): unknown => {
    const isStatic = typeof owner === 'function';
    const member = this.subjects[subject]!.members.find((each) => each.name === name && each.isStatic === isStatic);
    const cls = this.#copyOf(subject, isStatic ? owner : owner.constructor);
    if (typeof value !== 'function' || !member || !cls) return value;
    // The probe kept the language from naming it.
    if (value.name === '') Reflect.defineProperty(value, 'name', { value: name });
    // A bound method is watched already.
    return !isStatic && name in cls.prototype ? value : this.#watched(value as AnyFunction, member, cls, owner);
  };

  readonly constructing = (subject: number, newTarget: object, args: Iterable<unknown>): Construction => {
    const { members, hasPrivateFields } = this.subjects[subject]!;
    const [before, outer, cls] = [framesNow(), framesWithRoom(), this.#copyOf(subject, newTarget)];
    const start = cls && { member: members.find(isConstructor)!, cls, receiver: undefined, args: [...args] };
    const frame = outer && start && this.#open(start);
    if (frame) context.enterWith([...outer, frame]);
    let failure: { error: unknown } | undefined;
    return {
      fail: (error) => (failure = { error }).error,
      end: (instance) => {
        if (frame) context.enterWith(before);
        const value = failure ? failure.error : attempt(instance);
        frame?.end({ isAsync: false, isError: failure !== undefined, value });
        if (hasPrivateFields && !failure && isObject(value)) {
          this.#given.set(value, (this.#given.get(value) ?? new Map()).set(subject, [...args]));
        }
      },
    };
  };

  #watched(method: AnyFunction, member: Member, cls: AnyFunction, owner?: object): AnyFunction {
    const enter = (receiver: unknown, self: unknown, args: unknown[]): unknown => {
      const outer = framesWithRoom();
      const frame = outer && this.#open({ member, cls, receiver: isObject(self) ? self : cls, args });
      if (!frame) return Reflect.apply(method, receiver, args);
      return recordCall(frame, outer, () => Reflect.apply(method, receiver, args));
    };
    const watched = new Proxy(method, {
      apply(_, receiver, args) {
        const self: unknown = owner ?? receiver;
        if (!member.isStatic && !isObject(self)) return Reflect.apply(method, receiver, args);
        if (framesNow().length === 0) return enter(receiver, self, args);
        // No probe has seen the call if it came from a package or the platform.
        const callOn = member.isStatic && !isObject(self) ? cls : self;
        return observeCall(callOn, member.name, method, args, 0, (given) => enter(receiver, self, given));
      },
    });
    realMethods.set(watched, method);
    return watched;
  }

  #open(start: Omit<Start, 'file' | 'given'>): Frame | undefined {
    const { member, cls, receiver } = start;
    if (!this.keeper.wants(member)) return undefined;
    const given = (receiver && this.#given.get(receiver)?.get(member.subject)) ?? [];
    const frame = new Frame({ ...start, file: this.#copies.get(cls)!.file, given }, this.keeper);
    this.keeper.noteStart(frame);
    return frame;
  }

  #copyOf(subject: number, cls: object | null): AnyFunction | undefined {
    if (!isObject(cls)) return undefined;
    const isIt = this.#copies.get(cls)?.subject === subject;
    return isIt ? (cls as AnyFunction) : this.#copyOf(subject, Object.getPrototypeOf(cls));
  }
}

/** A constructor may return another object without ever having a `this`. */
function attempt(instance: () => object): object | undefined {
  try {
    return instance();
  } catch {
    return undefined;
  }
}

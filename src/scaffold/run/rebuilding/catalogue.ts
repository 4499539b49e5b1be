import { userChainOf } from '../../../reflect/platform.js';
import { type AnyFunction, sourceOf } from '../../../reflect/values.js';
import { classFiles } from '../capture.js';
import type { Call, ClassName, Thing } from '../recording.js';
import { classKeyOf } from './orders.js';

/** The classes that a replay could import. */
export class Catalogue {
  readonly #classes = new Map<string, AnyFunction>();

  add(name: ClassName, cls: AnyFunction): void {
    this.#classes.set(classKeyOf(name), cls);
    if (name.file) classFiles.set(cls, name.file);
  }

  find(name: ClassName): AnyFunction | undefined {
    return (
      this.#classes.get(classKeyOf(name)) ?? (isGlobalError(name) ? Reflect.get(globalThis, name.name) : undefined)
    );
  }

  /**
   * A stub on a fake of a class says what that class's method does. So an object is given a plain fake where it has
   * replaced the method, or where the class does not know the name, as with an abstract method.
   */
  disown({ on, key, isOverridden }: Call): void {
    const cls = on.kind === 'object' && !on.isReal ? this.classOf(on) : undefined;
    if (!cls || !key) return;
    const isKnown = key in cls.prototype || userChainOf(cls).some((each) => sourceOf(each).includes(key));
    if (isOverridden || !isKnown) on.classes = [{ name: on.classes[0]!.name }];
  }

  /** The nearest of a thing's classes that a spec can name. */
  classOf({ classes }: Thing): AnyFunction | undefined {
    return classes.map((name) => this.find(name)).find(Boolean);
  }
}

export function isGlobalError({ name, file }: ClassName): boolean {
  return !file && /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name);
}

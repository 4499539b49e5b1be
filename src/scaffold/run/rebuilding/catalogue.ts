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

  /** A fake of a class takes no stub for a name that the class does not know, such as that of an abstract method. */
  disown({ on, key }: Call): void {
    const cls = on.kind === 'object' && !on.isReal ? this.classOf(on) : undefined;
    if (!cls || !key || key in cls.prototype || userChainOf(cls).some((each) => sourceOf(each).includes(key))) return;
    on.classes = [{ name: on.classes[0]!.name }];
  }

  /** The nearest of a thing's classes that a spec can name. */
  classOf({ classes }: Thing): AnyFunction | undefined {
    return classes.map((name) => this.find(name)).find(Boolean);
  }
}

export function isGlobalError({ name, file }: ClassName): boolean {
  return !file && /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name);
}

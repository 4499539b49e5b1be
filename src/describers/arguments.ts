import { defaultBootstrap } from '../fakes/default-bootstrap.js';
import { printValue } from '../messages/print-value.js';
import { nameOf } from '../reflect/classes.js';
import { type AnyFunction, isAsync, isObject, isThenable } from '../reflect/values.js';
import type { ClassSpec } from './class-spec.js';
import { type ClassOptions, checkDescriberOptions } from './options.js';

/** The arguments of `describeClass`: `cls, bootstrap?, options?, body`. */
export function readClassArguments(
  caller: string,
  [cls, ...given]: readonly unknown[],
): { spec: ClassSpec; body: AnyFunction } {
  checkClass(caller, cls);
  const name = nameOf(cls);
  const hasBootstrap = typeof given[0] === 'function' && given.length > 1;
  const [bootstrap, ...rest] = hasBootstrap ? given : [defaultBootstrap(cls), ...given];
  // A lone function that takes no describer is a bootstrap whose body was forgotten.
  if (rest.length === 0 || (given.length === 1 && typeof given[0] === 'function' && given[0].length === 0)) {
    throw new TypeError(
      `${caller} needs a bootstrap function and a body, as in (${name}, () => new ${name}(), (describeMethod) => {}),\n` +
        `  or only a body that takes describeMethod.\n` +
        '  For a class with only static methods, use describeStaticClass.',
    );
  }
  const { options, body } = readOptionsAndBody(caller, rest);
  return {
    spec: {
      caller,
      title: `class ${name}`,
      subject: cls,
      subjectName: name,
      bootstrap: bootstrap as AnyFunction,
      options,
    },
    body,
  };
}

/** The last arguments of every describer: `options?, body`. */
export function readOptionsAndBody(
  caller: string,
  rest: readonly unknown[],
): { options: ClassOptions; body: AnyFunction } {
  const [options = {}, body] = rest.length > 1 ? rest : [undefined, rest[0]];
  return { body: readBody(caller, body), options: checkDescriberOptions(caller, options) };
}

export function readBody(caller: string, body: unknown): AnyFunction {
  if (typeof body !== 'function') {
    throw new TypeError(
      `${caller} needs a function that declares the tests as its last argument, but got ${printValue(body)}.`,
    );
  }
  if (isAsync(body)) throw asyncBodyError(caller);
  return body as AnyFunction;
}

export function runBody(caller: string, body: AnyFunction, suite: Mocha.Suite, args: unknown[]): void {
  if (isThenable(body.apply(suite, args))) throw asyncBodyError(caller);
}

export function checkClass(caller: string, cls: unknown): asserts cls is AnyFunction & { prototype: object } {
  if (typeof cls === 'function' && isObject(cls.prototype)) return;
  const advice =
    cls === undefined
      ? 'Check the import: a wrong name or an import cycle leaves it undefined.'
      : 'Pass the class itself. For an object of functions, use describeStruct.';
  throw new TypeError(`${caller} needs a class as its first argument, but got ${printValue(cls)}.\n  ${advice}`);
}

function asyncBodyError(caller: string): Error {
  return new TypeError(
    `The body of ${caller} is async, and Mocha would lose the tests declared after an await.\n` +
      '  Remove async, and move the waiting into bootstrap or a before hook.',
  );
}

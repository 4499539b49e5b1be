import { markAsFake } from '../guards/guard.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { withNote } from '../messages/errors.js';
import { printArguments } from '../messages/print-value.js';
import { nameOf } from '../reflect/classes.js';
import type { Call } from '../reflect/members.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { fake } from './fake.js';
import { type Parameter, parametersOf } from './parameters.js';
import { fieldsOf } from './placed-doubles.js';
import { type StandIn, standInOf } from './stand-in.js';

/** Makes an instance with a fresh fake for each parameter of the constructor. */
export function defaultBootstrap(cls: AnyFunction): () => object {
  let parameters: Parameter[] | undefined;
  return () => {
    const args = (parameters ??= parametersOf(cls)).map(fakeFor);
    const standIns = args.flatMap((arg) => standInOf(arg) ?? []);
    const instance = construct(cls, args, standIns);
    for (const [value, field] of fieldsOf(instance)) {
      const held = standInOf(value);
      if (!held || !standIns.includes(held.root)) continue;
      held.adopt(field);
      markAsFake(value);
    }
    return instance;
  };
}

function fakeFor({ name, hasPlainDefault, type }: Parameter, index: number): object | undefined {
  if (hasPlainDefault) return undefined;
  if (typeof type === 'function' && isObject(type.prototype) && !isBuiltIn(type)) return fake(type);
  // Nothing says whether an object or a function is wanted, so it is both.
  return fake.callable(name ?? `argument${index + 1}`);
}

/** What the compiler records for an interface, a function type or a primitive. */
function isBuiltIn(type: object): boolean {
  return [Object, Function, String, Number, Boolean, Symbol, BigInt, Array, Promise].some((each) => each === type);
}

function construct(cls: AnyFunction, args: unknown[], standIns: readonly StandIn[]): object {
  const advice = `Write a bootstrap that gives it what it needs: describeClass(${nameOf(cls)}, () => new ${nameOf(cls)}(…), …).`;
  let refusal: Error | undefined;
  const intercept = ({ args: given }: Call, name: string): never => {
    const call = `${name}(${printArguments(given)})`;
    throw (refusal ??= new NotMockedError(
      name,
      `  The constructor of ${nameOf(cls)} called ${call}, before any test could stub it.\n  ${advice}`,
    ));
  };
  for (const standIn of standIns) standIn.intercept = intercept;
  let instance: object;
  try {
    instance = Reflect.construct(cls, args);
  } catch (error) {
    throw (
      refusal ?? withNote(error, `The constructor of ${nameOf(cls)} threw this when it was given fakes.\n  ${advice}`)
    );
  } finally {
    for (const standIn of standIns) standIn.intercept = undefined;
  }
  // The constructor may have caught it.
  if (refusal) throw refusal;
  return instance;
}

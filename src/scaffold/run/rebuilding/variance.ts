import {
  inputsOf,
  isCollection,
  isOfKind,
  isThing,
  type Scene,
  type Thing,
  thingOf,
  thingsIn,
  type Value,
} from '../recording.js';
import { Unfit } from './orders.js';

/** What two replays of one recording have in common. A part that differs is left with its type alone. */
export function agreed(first: Scene, second: Scene): Scene {
  const pathOf = ({ calls, outcome }: Scene): string => `${calls.map(({ key }) => key).join()} ${outcome.isError}`;
  if (pathOf(first) !== pathOf(second)) throw new Unfit('what it calls depends on chance or on the time zone');
  const inputs = thingsIn(inputsOf(first));
  const merged = new Map<Thing, Thing>();
  const merge = (a: Value, b: Value): Value => {
    if (Object.is(a, b)) return a;
    if (!isThing(a) || !isThing(b) || inputs.has(a) || inputs.has(b) || !isAlike(a, b)) {
      return varying(typeOf(a) === typeOf(b) ? typeOf(a) : undefined);
    }
    if (merged.has(a)) return merged.get(a);
    const both: Thing = { ...a, parts: new Map() };
    merged.set(a, both);
    const others = [...b.parts.values()];
    for (const [index, [key, part]] of [...a.parts].entries()) both.parts.set(key, merge(part, others[index]));
    return both;
  };
  return {
    ...first,
    outcome: { ...first.outcome, value: merge(first.outcome.value, second.outcome.value) },
    calls: first.calls.map((call, at) => ({
      ...call,
      args: call.args.map((arg, index) => merge(arg, second.calls[at]!.args[index])),
    })),
    changed: new Map([...first.changed].map(([thing, now]) => [thing, merge(now, second.changed.get(thing)) as Thing])),
  };
}

/** Leaves only the type of each text that the method made and that must not be written. */
export function withoutTexts(scene: Scene, isUnwritable: (text: string) => boolean): Scene {
  const inputs = thingsIn(inputsOf(scene));
  const clear = (value: Value): Value => {
    if (typeof value === 'string') return isUnwritable(value) ? varying('string') : value;
    if (!isThing(value) || inputs.has(value)) return value;
    const texts = [value.text, ...value.parts.keys()].filter((text) => typeof text === 'string');
    if (texts.some((text) => !/^[a-z_]+$/i.test(text) && isUnwritable(text))) return varying(typeOf(value));
    inputs.add(value);
    for (const [key, part] of value.parts) value.parts.set(key, clear(part));
    return value;
  };
  return {
    ...scene,
    outcome: { ...scene.outcome, value: clear(scene.outcome.value) },
    calls: scene.calls.map((call) => ({ ...call, args: call.args.map(clear) })),
    changed: new Map([...scene.changed].map(([thing, now]) => [thing, clear(now) as Thing])),
  };
}

/** As far as an assertion can tell it. */
export function typeOf(value: Value): string | undefined {
  if (!isThing(value)) return value === null ? 'null' : typeof value;
  if (value.kind === 'varying') return value.text;
  const isTold = isCollection(value) || isOfKind(value, 'string', 'symbol', 'function', 'date', 'error', 'promise');
  return isTold ? value.kind : 'object';
}

function varying(type: string | undefined): Thing {
  return thingOf('varying', type ? { text: type } : {});
}

function isAlike(a: Thing, b: Thing): boolean {
  const keys = [...b.parts.keys()];
  return (
    a.kind === b.kind &&
    a.text === b.text &&
    a.parts.size === keys.length &&
    [...a.parts.keys()].every((key, index) => Object.is(key, keys[index]))
  );
}

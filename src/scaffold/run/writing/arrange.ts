import { classKeyOf } from '../rebuilding/orders.js';
import { FAKED_TIMERS } from '../rebuilding/surroundings.js';
import { isCollection, isThing, type Scene, type Thing, type Value } from '../recording.js';
import { isUsableFake, stateOf } from './bootstrap.js';
import { type Code, call, list, record } from './code.js';
import { type Inputs, isBareFake } from './inputs.js';
import { dateCode, fieldsCode, primitiveCode } from './literals.js';
import type { Script } from './script.js';

/** Whether its test fakes something that only sinon puts back. */
export function needsRestoring({ clock, variables }: Scene): boolean {
  return clock.isRead || clock.hasTimers || variables.size > 0;
}

/** Fakes the clock and the environment, where the method reads them. */
export function surroundingsFor({ clock, now, variables }: Scene, { writer }: Script): Code[] {
  const statements: Code[] = [];
  if (clock.isRead || clock.hasTimers) {
    const faked = [...(clock.isRead ? ['Date'] : []), ...(clock.hasTimers ? FAKED_TIMERS : [])];
    const settings = [
      ...(clock.isRead ? [['now: ', dateCode(now)]] : []),
      ['toFake: ', list(faked.map((text) => ({ text })))],
    ];
    const faking = call(writer.imported('sinon', 'useFakeTimers'), record(settings));
    statements.push([clock.waited === undefined ? '' : 'const clock = ', faking]);
  }
  if (variables.size > 0) {
    const value = fieldsCode([...variables], (text) => primitiveCode(text as string), writer, ['...process.env']);
    statements.push(call([call(writer.use('stub'), 'process', { text: 'env' }), '.value'], value));
  }
  return statements;
}

/** Puts the target in the recorded state, as far as the bootstrap has not. Tells `inputs` of what is there already. */
export function stateFor(scene: Scene, inputs: Inputs, script: Script): Code[] {
  const { desk, writer } = script;
  const assignments = new Map<string, (readonly [Value, Value])[]>();
  for (const [index, name] of desk.shared) {
    const thing = scene.given[index];
    if (!isThing(thing)) continue;
    inputs.place(thing, name, name);
    assignments.set(name, [...thing.parts]);
  }

  const fresh = desk.knowsTarget ? stateOf(desk.candidate) : undefined;
  const fields: [Value, Value][] = [];
  const taken = new Set<Thing>();
  for (const [key, value] of scene.self.parts) {
    const there = fresh?.get(key);
    const isKept = !scene.changed.get(scene.self)?.parts.has(key);
    if (
      isKept &&
      isThing(value) &&
      isThing(there) &&
      !inputs.isPlaced(value) &&
      !taken.has(there) &&
      canStandFor(there, value, scene, script)
    ) {
      taken.add(there);
      inputs.place(value, script.field(key as string));
    } else if (!fresh || !Object.is(value, there)) fields.push([key, value]);
  }
  return [...assignments.set('target', fields)].flatMap(([holder, parts]) =>
    parts.length > 0 ? [call('Object.assign', holder, fieldsCode(parts, inputs.codeOf, writer))] : [],
  );
}

/** In a block for the constructor its methods are guarded too, and a spy leaves one real. */
export function spiesFor({ kept }: Scene, script: Script): Code[] {
  const { subject, writer } = script.desk;
  return kept.map(({ name, isStatic }) =>
    script.withOwner((cast) =>
      call(writer.imported('sinon', 'spy'), cast(subject.name + (isStatic ? '' : '.prototype')), { text: name }),
    ),
  );
}

/** Both are empty collections, or fakes that take the same stubs. */
function canStandFor(there: Thing, wanted: Thing, { calls }: Scene, { desk }: Script): boolean {
  if (isCollection(wanted)) {
    return there.kind === wanted.kind && wanted.parts.size + there.parts.size === 0;
  }
  const classOf = ({ classes }: Thing): string | undefined =>
    classes.map(classKeyOf).find((key) => desk.candidate.classes.has(key));
  const takesStubs = wanted.isUntouched || classOf(there) === classOf(wanted);
  return takesStubs && isBareFake(wanted, calls) && isUsableFake(there, desk.candidate);
}

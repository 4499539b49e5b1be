import { typeParametersOf } from '../../outline/value-kinds.js';
import type { Bootstrap } from '../../spec/bootstrap.js';
import { paragraphs } from '../../spec/writer.js';
import type { Candidate } from '../candidates.js';
import { collaboratorsOf } from '../rebuilding/bootstrap.js';
import { classKeyOf } from '../rebuilding/orders.js';
import { isThing, keyOf, outputsOf, type Scene, type Thing, thingOf, thingsIn, type Value } from '../recording.js';
import { type Code, call, type Printer, record } from './code.js';
import type { Dialect } from './dialects.js';
import { Expectations } from './expectations.js';
import { Inputs, isBareFake } from './inputs.js';
import { hintsFor } from './names.js';
import { type Desk, Script } from './script.js';
import { Stubs } from './stubs.js';

/** The fields of a target that is fresh from the bootstrap. */
export function stateOf(candidate: Candidate): ReadonlyMap<Value, Value> {
  return new Map([...constructedStateOf(candidate), ...additionsOf(candidate)]);
}

/** Whether a field of a fresh target holds a fake that a test can use as its own. */
export function isUsableFake(there: Value, { bootstrap, classes }: Candidate): there is Thing {
  if (!isThing(there) || there.kind !== 'object' || there.isReal || bootstrap?.calls.some(({ on }) => on === there)) {
    return false;
  }
  return (
    there.isUntouched === true ||
    (there.isUntouched === false && there.classes.some((cls) => classes.has(classKeyOf(cls))))
  );
}

function constructedStateOf({ bootstrap }: Candidate): ReadonlyMap<Value, Value> {
  return isThing(bootstrap?.outcome.value) ? bootstrap.outcome.value.parts : new Map();
}

/** What the bootstrap assigns after the constructor: methods that the class lacks, and fakes that several tests need. */
function additionsOf(candidate: Candidate): Map<string, Thing> {
  const constructed = constructedStateOf(candidate);
  const fields = candidate.shortlisted.flatMap(({ self, calls }) =>
    [...self.parts].flatMap(([key, value]) =>
      isThing(value) &&
      isBareFake(value, calls) &&
      isThing(constructed.get(key)) &&
      !isUsableFake(constructed.get(key), candidate)
        ? [[key as string, value] as const]
        : [],
    ),
  );
  return new Map([
    ...fields
      .filter(([key], index) => fields.findIndex(([other]) => other === key) < index)
      .map(([key, { classes }]) => [key, thingOf('object', { classes, isUntouched: true })] as const),
    ...candidate.shortlisted.flatMap(({ lacks }) => lacks.map((key) => [key, thingOf('function')] as const)),
  ]);
}

/** Variables for the collaborators that tests need and that no field leads to, by their positions. */
export function sharedVariablesFor(candidate: Candidate, take: (name: string) => string): Map<number, string> {
  const { bootstrap, shortlisted: scenes } = candidate;
  const isNeeded = (scene: Scene, thing: Value): boolean =>
    isThing(thing) &&
    ![...scene.self.parts.values()].includes(thing) &&
    (!thing.isUntouched || thingsIn(outputsOf(scene)).has(thing));
  const hints = bootstrap && hintsFor(bootstrap);
  return new Map(
    collaboratorsOf(bootstrap).flatMap(([thing], index) =>
      scenes.some((scene) => isNeeded(scene, scene.given[index])) ? [[index, take(hints!.get(thing)!)]] : [],
    ),
  );
}

/** The function that makes a target: as the run did, with a fake for each collaborator. */
export function bootstrapOf(desk: Desk, functionName: string, dialect: Dialect, printer: Printer): Bootstrap {
  const { candidate, subject, writer, shared } = desk;
  const scene = candidate.bootstrap;
  const script = new Script(desk, `bootstrap${candidate.subject}`);
  const statements: Code[] = [];
  let made: Code = `Object.create(${subject.name}.prototype)`;
  if (scene) {
    const inputs = new Inputs({ ...scene, outcome: { ...scene.outcome, value: undefined } }, script);
    for (const [index, name] of shared) {
      const [thing] = collaboratorsOf(scene)[index]!;
      script.declarations.push([
        `${name} = `,
        thing.kind === 'function' ? script.callbackStub(name) : inputs.create(thing, true),
      ]);
      inputs.place(thing, name, name);
    }
    const args = scene.args.map((arg) => script.castable(inputs.codeOf(arg)));
    statements.push(...new Stubs(scene, inputs, new Expectations(inputs, script, dialect), script).statements);
    made = script.withOwner((cast) => call(['new ', cast(subject.name, true)], ...args));
  }
  const additions = [...additionsOf(candidate)].map(([key, { kind, classes }]): Code => {
    if (kind === 'function') return `${writer.key(key)}() {}`;
    const cls = classes.find((each) => script.canName(each));
    return [`${writer.key(key)}: `, call(writer.use('fake'), cls ? script.nameOf(cls) : { text: key })];
  });
  if (additions.length > 0) {
    // In one expression, the compiler would refuse a field that the class keeps private.
    const instance = script.declare('target', made, statements);
    statements.push(call('Object.assign', instance, record(additions)));
    made = instance;
  }
  const [constructor] = candidate.members;
  const why =
    candidate.wasCalled(constructor!) && !candidate.reasons.has(keyOf(constructor!))
      ? 'it needs the environment, starts a timer or freezes the instance'
      : candidate.reasonFor({ ...constructor!, isSymbol: false });
  const body = [
    ...(scene ? [] : writer.comment(`The constructor is passed over: ${why}.`, 1)),
    ...[...script.declarations, ...statements, ['return ', script.castable(made)]].map((code) =>
      printer.statement(script.statement(code), 1),
    ),
  ];
  const generics = [...typeParametersOf(subject.outline.node)].map(() => 'any');
  const type = writer.style.isTyped ? `: ${subject.name}${generics.length > 0 ? `<${generics.join(', ')}>` : ''}` : '';
  const variables = [...shared.values()].map((name) =>
    writer.statement(`let ${name}${writer.style.isTyped ? ': any' : ''}`),
  );
  return {
    variables: new Map(),
    lines: paragraphs(variables, [`function ${functionName}()${type} {`, ...writer.indented(body), '}']),
  };
}

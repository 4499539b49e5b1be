import { createIt } from '../cases/create-it.js';
import type { Plan } from '../isolation/plan.js';
import { printValue } from '../messages/print-value.js';
import { combineModes, declareSuite, type Mode, withModes } from '../mocha/interface.js';
import { suitesAround } from '../mocha/tree.js';
import { readOptionsAndBody, runBody } from './arguments.js';
import { Block } from './block.js';
import type { ClassSuite } from './class-spec.js';
import { announceBlock } from './recording.js';

type Describer = (name: unknown, ...rest: unknown[]) => Mocha.Suite;

/** The `describeMethod` of a class's suite, with `.static` and `.private`. */
export function createDescribeMethod(classSuite: ClassSuite): Describer {
  return withModes((mode) =>
    Object.assign(withPrivate(classSuite, 'instance', mode), { static: createDescribeStatic(classSuite, mode) }),
  );
}

/** The describer of a class's statics or a struct's functions. */
export function createDescribeStatic(classSuite: ClassSuite, outer: Mode = 'normal'): Describer {
  return withModes((mode) => withPrivate(classSuite, 'static', combineModes(outer, mode)));
}

/** `.private` differs only in its type. */
function withPrivate(classSuite: ClassSuite, side: Plan['side'], outer: Mode): Describer {
  const create =
    (mode: Mode): Describer =>
    (name, ...rest) =>
      declareBlock(classSuite, side, combineModes(outer, mode), name, rest);
  return Object.assign(create('normal'), { private: withModes(create) });
}

function declareBlock(
  classSuite: ClassSuite,
  side: Plan['side'],
  mode: Mode,
  key: unknown,
  rest: unknown[],
): Mocha.Suite {
  const caller = side === 'instance' ? 'describeMethod' : 'describeMethod.static';
  if (typeof key !== 'string' && typeof key !== 'symbol') {
    throw new TypeError(`${caller} needs the method's name, as a string or a symbol, but got ${printValue(key)}.`);
  }
  const { options, body } = readOptionsAndBody(caller, rest);
  const misplaced = (['exhaustive', 'fulfils'] as const).find((name) => options[name] !== undefined);
  if (misplaced) {
    throw new TypeError(
      `The ${misplaced} option applies to a whole class. Move it from ${caller} to ${classSuite.caller}.`,
    );
  }
  const title = `${side === 'instance' ? 'Method' : 'Static method'} ${String(key)}`;
  return declareSuite(caller, mode, title, (suite) => {
    if (!suitesAround(suite).includes(classSuite.suite)) {
      throw new Error(
        `${caller} was called outside the body of "${classSuite.title}". Call it there, without waiting.`,
      );
    }
    classSuite.described[side].add(key);
    const spec = { classSuite, key, side, options };
    announceBlock(suite, spec);
    const block = new Block(suite, spec);
    const { getTarget } = block;
    classSuite.blocks.push(block);
    const host = { subject: classSuite.subject, key, getTarget: side === 'instance' ? getTarget : undefined };
    runBody(caller, body, suite, side === 'instance' ? [createIt(host), getTarget] : [createIt(host)]);
  });
}

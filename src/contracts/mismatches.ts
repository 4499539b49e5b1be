import { type Evidence, OMITTED } from './evidence.js';
import { printFailure, printKeys, printKinds, printSome } from './phrases.js';
import type { CallShape, Shape } from './record-format.js';
import { endsInKey, isGenerator, outerPathOf, ShapeIndex } from './shape-index.js';

/** One way in which a stub says what its method's own tests do not show. */
export interface Mismatch {
  readonly kind: 'timing' | 'result' | 'error' | 'arguments';
  /** For a result: where in it. */
  readonly path?: string;
  readonly assumed: string;
  readonly shown: string;
}

const TIMINGS = { sync: 'returns or throws at once', promise: 'gives a promise' };
/** What a plain object may have, and still stand for one of these. */
const PROTOTYPES = new Map<string, object>([
  ...[Date, RegExp, Map, Set, URL].map((cls) => [cls.name, cls.prototype] as const),
  ['bytes', Buffer.prototype],
]);

export function mismatchesOf(stubbed: CallShape, evidence: Evidence): Mismatch[] {
  return [
    ...timingOf(stubbed, evidence),
    ...resultOf(stubbed, evidence),
    ...errorOf(stubbed, evidence),
    ...argumentsOf(stubbed, evidence),
  ];
}

function timingOf({ timing }: CallShape, { timings }: Evidence): Mismatch[] {
  if (!timing || timings.has(timing)) return [];
  return [{ kind: 'timing', assumed: TIMINGS[timing], shown: TIMINGS[timing === 'sync' ? 'promise' : 'sync'] }];
}

function resultOf({ result }: CallShape, { results: real }: Evidence): Mismatch[] {
  if (!result) return [];
  const stubbed = new ShapeIndex([result]);
  const found: Mismatch[] = [];
  /** The paths below which nothing is left to say. */
  const settled = new Set<string>();
  for (const [path, kinds] of Object.entries(result)) {
    const shown = real.kindsAt(path);
    if (shown.includes('any') || (path && settled.has(outerPathOf(path)))) {
      settled.add(path);
      continue;
    }
    // A key that holds undefined is as good as absent.
    const mayBeAbsent = endsInKey(path) && !real.has(path);
    const differing = kinds.filter(
      (kind) => kind !== 'any' && !shown.includes(kind) && !(kind === 'undefined' && mayBeAbsent),
    );
    if (differing.some((kind) => ['object', 'list', 'Error'].includes(kind))) settled.add(path);
    const unshown = differing.filter((kind) => !shown.some((each) => standsFor(kind, stubbed.keysAt(path), each)));
    if (unshown.length > 0) found.push({ kind: 'result', path, ...describeResult(path, unshown, real) });
  }
  return found;
}

/** Whether a stub's value of this kind and with these keys will do for one of the `real` kind. */
function standsFor(kind: string, keys: readonly string[], real: string): boolean {
  // Any object may be an iterator.
  if (kind !== 'object') return isGenerator(kind) && real === 'object';
  const prototype = PROTOTYPES.get(real);
  return prototype ? keys.every((key) => key in prototype) : real === 'Error' || isGenerator(real);
}

function describeResult(path: string, unshown: string[], real: ShapeIndex): Pick<Mismatch, 'assumed' | 'shown'> {
  const at = path && ` at result${path}`;
  const assumed = `gives ${printKinds(unshown)}${at}`;
  if (real.has(path)) return { assumed, shown: `gives ${printKinds(real.kindsAt(path))}${at}` };
  if (!endsInKey(path)) return { assumed, shown: path ? 'has only empty lists there' : 'gives no result' };
  return { assumed: `gives the key result${path}`, shown: `has ${printKeys(real.keysAt(outerPathOf(path)))} there` };
}

function errorOf({ failure }: CallShape, evidence: Evidence): Mismatch[] {
  if (!failure) return [];
  const [given = 'Object'] = failure.classes;
  // A fake is no more definite than a plain error, with which any method may fail.
  const name = given === 'any' ? 'Error' : given;
  if ((name === 'Error' && failure.code === undefined) || evidence.failsWith(name, failure.code)) return [];
  const shown = evidence.failures.length > 0 ? `fails with ${printSome(evidence.failures, ' or ')}` : 'never fails';
  return [{ kind: 'error', assumed: `fails with ${printFailure(failure)}`, shown }];
}

function argumentsOf({ args }: CallShape, evidence: Evidence): Mismatch[] {
  return Array.from({ length: Math.max(args.length, evidence.required) }).flatMap((_, position) =>
    argumentAt(position, args[position] ?? OMITTED, evidence),
  );
}

function argumentAt(position: number, given: Shape, evidence: Evidence): Mismatch[] {
  const kinds = given['']!;
  const kind = kinds[0]!;
  const real = evidence.argumentAt(position);
  const realKinds = real.kindsAt('');
  const mismatch = (taken: string, gotten: string): Mismatch[] => [
    { kind: 'arguments', assumed: `takes ${taken} as argument ${position + 1}`, shown: `gets ${gotten} there` },
  ];
  const isLeftOut = kind === 'undefined' && position >= evidence.required;
  if (isLeftOut || kinds.includes('any') || realKinds.includes('any')) return [];
  if (!realKinds.includes(kind)) return mismatch(printKinds([kind]), printKinds(realKinds));
  const keys = new ShapeIndex([given]).keysAt('');
  if (kind !== 'object' || keys.length === 0 || keys.some((key) => real.has(`.${key}`))) return [];
  return mismatch(`an object with ${printKeys(keys)}`, `objects with ${printKeys(real.keysAt(''))}`);
}

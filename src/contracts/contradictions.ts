import type { CallShape, Failure, Shape } from './record-format.js';

/** One way in which a stub says what its method's own tests do not show. */
export interface Contradiction {
  readonly kind: 'timing' | 'result' | 'error' | 'arguments';
  readonly assumed: string;
  readonly shown: string;
}

export interface Evidence {
  readonly calls: readonly CallShape[];
  readonly required: number;
}

const TIMINGS = { sync: 'returns or throws at once', promise: 'gives a promise' };
const MOST_KEYS_SHOWN = 8;
const OMITTED: Shape = { '': ['undefined'] };
/** What a plain object may have, and still stand for one of these. */
const PROTOTYPES = new Map<string, object>([
  ...[Date, RegExp, Map, Set, URL, Error].map((cls) => [cls.name, cls.prototype] as const),
  ['bytes', Buffer.prototype],
]);

export function contradictionsOf(stubbed: CallShape, evidence: Evidence): Contradiction[] {
  const { calls } = evidence;
  return [
    ...timingOf(stubbed, calls),
    ...resultOf(stubbed, calls),
    ...errorOf(stubbed, calls),
    ...argumentsOf(stubbed, evidence),
  ];
}

function timingOf({ timing }: CallShape, calls: readonly CallShape[]): Contradiction[] {
  if (!timing || calls.some((call) => call.timing === timing)) return [];
  return [{ kind: 'timing', assumed: TIMINGS[timing], shown: TIMINGS[timing === 'sync' ? 'promise' : 'sync'] }];
}

function resultOf({ result }: CallShape, calls: readonly CallShape[]): Contradiction[] {
  if (!result) return [];
  const real = merged(calls.flatMap(({ result: each }) => (each ? [each] : [])));
  const found: Contradiction[] = [];
  const settled: string[] = [];
  for (const [path, kinds] of Object.entries(result)) {
    if (settled.some((outer) => isBelow(path, outer))) continue;
    const shown = real.get(path) ?? [];
    // A key that holds undefined is as good as absent.
    const assumed = kinds.filter(
      (kind) => kind !== 'any' && (kind !== 'undefined' || shown.length > 0 || !/[^\]]$/.test(path)),
    );
    const standsIn =
      assumed.includes('object') &&
      !shown.includes('object') &&
      shown.some((kind) => couldStandFor(kind, keysAt(result, path)));
    const unshown = shown.includes('any')
      ? []
      : assumed.filter((kind) => !shown.includes(kind) && !(kind === 'object' && standsIn));
    if (standsIn || shown.includes('any') || unshown.some((kind) => /^(object|list|Error)$/.test(kind))) {
      settled.push(path);
    }
    if (unshown.length > 0) found.push({ kind: 'result', ...describeResult(path, unshown, real) });
  }
  return found;
}

function describeResult(
  path: string,
  unshown: readonly string[],
  real: ReadonlyMap<string, readonly string[]>,
): Omit<Contradiction, 'kind'> {
  const shown = real.get(path);
  const at = path && ` at result${path}`;
  const assumed = `gives ${printKinds(unshown)}${at}`;
  if (shown) return { assumed, shown: `gives ${printKinds(shown)}${at}` };
  if (!path) return { assumed, shown: 'gives no result' };
  if (path.endsWith('[]')) return { assumed, shown: 'has only empty lists there' };
  const outer = path.slice(0, path.lastIndexOf('.'));
  return {
    assumed: `gives the key result${path}`,
    shown: `has ${printKeys(keysAt(Object.fromEntries(real), outer))} there`,
  };
}

function errorOf({ failure }: CallShape, calls: readonly CallShape[]): Contradiction[] {
  const name = failure?.classes[0] ?? 'Object';
  const isAnyClass = name === 'Error' || name === 'any';
  if (!failure || (isAnyClass && failure.code === undefined)) return [];
  const real = calls.flatMap((call) => call.failure ?? []);
  const fits = ({ classes, code }: Failure): boolean =>
    (isAnyClass || classes.includes(name)) && (failure.code ?? code) === code;
  if (real.some(fits)) return [];
  const shown =
    real.length > 0 ? `fails with ${[...new Set(real.map(printFailure))].sort().join(' or ')}` : 'never fails';
  return [{ kind: 'error', assumed: `fails with ${printFailure(failure)}`, shown }];
}

function argumentsOf({ args }: CallShape, { calls, required }: Evidence): Contradiction[] {
  return Array.from({ length: Math.max(args.length, required) }).flatMap((_, index): Contradiction[] => {
    const given = args[index] ?? OMITTED;
    const kind = given['']![0]!;
    const real = merged(calls.map((call) => call.args[index] ?? OMITTED));
    const shown = real.get('')!;
    const place = `as argument ${index + 1}`;
    if (given['']!.includes('any') || shown.includes('any') || (kind === 'undefined' && index >= required)) return [];
    if (!shown.includes(kind)) {
      return [
        {
          kind: 'arguments',
          assumed: `takes ${printKinds([kind])} ${place}`,
          shown: `gets ${printKinds(shown)} there`,
        },
      ];
    }
    const [keys, realKeys] = [keysAt(given, ''), keysAt(Object.fromEntries(real), '')];
    if (kind !== 'object' || keys.length === 0 || keys.some((key) => realKeys.includes(key))) return [];
    return [
      {
        kind: 'arguments',
        assumed: `takes an object with ${printKeys(keys)} ${place}`,
        shown: `gets objects with ${printKeys(realKeys)} there`,
      },
    ];
  });
}

function merged(shapes: readonly Shape[]): Map<string, string[]> {
  const all = new Map<string, string[]>();
  for (const [path, kinds] of shapes.flatMap(Object.entries)) {
    all.set(path, [...new Set([...(all.get(path) ?? []), ...kinds])]);
  }
  return all;
}

function couldStandFor(kind: string, keys: readonly string[]): boolean {
  const prototype = PROTOTYPES.get(kind);
  return prototype !== undefined && keys.every((key) => kind === 'Error' || key in prototype);
}

function isBelow(path: string, outer: string): boolean {
  return path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

function keysAt(shape: Shape, path: string): string[] {
  return Object.keys(shape).flatMap(
    (each) => (each.startsWith(`${path}.`) && /^[^.[]+$/.exec(each.slice(path.length + 1))) || [],
  );
}

function printKeys(keys: readonly string[]): string {
  if (keys.length === 0) return 'no keys';
  return `the key${keys.length > 1 ? 's' : ''} ${keys.slice(0, MOST_KEYS_SHOWN).join(', ')}${keys.length > MOST_KEYS_SHOWN ? ', …' : ''}`;
}

function printKinds(kinds: readonly string[]): string {
  const withArticle = (kind: string): string =>
    /^(null|undefined|bytes)$/.test(kind) ? kind : `${/^[oE]/.test(kind) ? 'an' : 'a'} ${kind}`;
  return kinds.toSorted().map(withArticle).join(' or ');
}

function printFailure({ classes, code }: Failure): string {
  return `${classes[0] ?? 'Object'}${code === undefined ? '' : ` (code ${code})`}`;
}

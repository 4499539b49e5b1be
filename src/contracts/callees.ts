import { Evidence } from './evidence.js';
import { isName } from './generated-text.js';
import { groupBy } from './grouping.js';
import type { Assumption, BlockRecord, Fulfilment, MethodRef, RunRecord } from './record-format.js';

/** A method that a stub stands for, and what its blocks show. */
export interface Callee {
  readonly method: MethodRef;
  /** Where its blocks are. */
  readonly places: readonly string[];
  /** `interface` is for the method of a fake that no class stands behind. */
  readonly status: 'tested' | 'untested' | 'cut short' | 'missing' | 'interface';
  readonly evidence: Evidence;
}

/** A class that stands behind fakes, with its tested methods by key. */
interface Fulfiller {
  readonly owner: MethodRef;
  readonly methods: ReadonlyMap<string, Callee>;
  /** Empty where they are not known. */
  readonly members: ReadonlySet<string>;
}

/** Finds the methods that an assumption is about, in the records of all processes. */
export class Callees {
  readonly #blocks = new Map<string, BlockRecord>();
  readonly #tested = new Map<string, Callee>();
  readonly #fulfillers = new Map<string, Fulfiller[]>();
  /** The methods that a subclass has, and that may be abstract in the faked class. */
  readonly #implemented: ReadonlySet<string>;

  constructor(records: readonly RunRecord[]) {
    const parts = records.flatMap(({ blocks }) => blocks);
    for (const [id, ofBlock] of groupBy(parts, (part) => part.id)) this.#blocks.set(id, joined(ofBlock));
    this.#implemented = new Set(parts.flatMap((part) => part.implements ?? []));

    const tested = [...this.#blocks.values()].flatMap((block) => block.methods.map((method) => ({ method, block })));
    for (const [id, ofMethod] of groupBy(tested, ({ method }) => method.id)) {
      const blocks = ofMethod.map(({ block }) => block);
      this.#tested.set(id, calleeOf(ofMethod[0]!.method, blocks));
    }

    const claims = records
      .flatMap(({ fulfilments }) => fulfilments)
      .flatMap((fulfilment) => fulfilment.fakes.map((fake) => ({ ...fulfilment, fake })));
    for (const [fake, ofFake] of groupBy(claims, (claim) => claim.fake)) {
      const byClass = [...groupBy(ofFake, ({ owner }) => owner.id).values()];
      const fulfillers = byClass.map((ofClass) => this.#fulfillerOf(ofClass));
      this.#fulfillers.set(fake, fulfillers);
    }
  }

  get isAnyCutShort(): boolean {
    return [...this.#tested.values()].some(({ status }) => status === 'cut short');
  }

  /** The method itself where it has a block. Otherwise each class that fulfils the fake must bear its stub out. */
  of({ method, role, isMissing }: Assumption): Callee[] {
    const tested = method && this.#tested.get(method.id);
    if (tested) return [tested];
    const fulfillers = role && this.#fulfillers.get(role.fake);
    if (fulfillers) return fulfillers.map((fulfiller) => methodOf(fulfiller, role.key));
    if (method) return [withoutBlock(method, isMissing && !this.#implemented.has(method.id) ? 'missing' : 'untested')];
    const name = role && `${role.fake}.${role.key}`;
    return name ? [withoutBlock({ id: name, name }, 'interface')] : [];
  }

  #fulfillerOf(fulfilments: readonly Fulfilment[]): Fulfiller {
    const blocks = fulfilments.flatMap((each) => each.blocks).flatMap((id) => this.#blocks.get(id) ?? []);
    const methods = new Map<string, Callee>();
    for (const { key, methods: refs } of blocks) {
      // The last is that of the target, which may override the class's.
      const callee = refs.map(({ id }) => this.#tested.get(id)).at(-1);
      if (callee) methods.set(key, callee);
    }
    return {
      owner: fulfilments[0]!.owner,
      methods,
      members: new Set(fulfilments.flatMap(({ members }) => members ?? [])),
    };
  }
}

function methodOf({ owner, methods, members }: Fulfiller, key: string): Callee {
  // A record lists only the members that look like names.
  const isMissing = members.size > 0 && isName(key) && !members.has(key);
  const method = { id: owner.id + key, name: `${owner.name}#${key}` };
  return methods.get(key) ?? withoutBlock(method, isMissing ? 'missing' : 'untested');
}

function withoutBlock(method: MethodRef, status: Callee['status']): Callee {
  return { ...calleeOf(method, []), status };
}

function calleeOf(method: MethodRef, blocks: readonly BlockRecord[]): Callee {
  const evidence = new Evidence(blocks);
  const isCutShort = blocks.some(({ missing }) => missing.length > 0);
  const ifWhole = evidence.isEmpty ? 'untested' : 'tested';
  return {
    method,
    places: [...new Set(blocks.map(({ place }) => place))].sort(),
    status: isCutShort ? 'cut short' : ifWhole,
    evidence,
  };
}

/** Shards may each have run a part of one block. */
function joined(parts: readonly BlockRecord[]): BlockRecord {
  const missed = parts.map(({ missing }) => new Set(missing));
  return {
    ...parts[0]!,
    methods: [...new Map(parts.flatMap(({ methods }) => methods).map((method) => [method.id, method])).values()],
    missing: parts[0]!.missing.filter((position) => missed.every((positions) => positions.has(position))),
    calls: parts.flatMap(({ calls }) => calls),
    required: Math.max(...parts.map(({ required }) => required)),
    ...(parts.some(({ isAsync }) => isAsync) && { isAsync: true }),
  };
}

import { ANY_KEY, ITEM, isCalling, RESULT, type Use } from './paths.js';

const LIST_METHODS =
  'push pop shift unshift splice slice map flatMap flat filter forEach reduce reduceRight some every includes indexOf lastIndexOf findIndex findLast join concat reverse fill at';
const TEXT_METHODS =
  'trim trimStart trimEnd split replace replaceAll startsWith endsWith toLowerCase toUpperCase charAt charCodeAt codePointAt substring substr padStart padEnd repeat localeCompare match';

/** The kind of data that each name suggests. The first that fits counts. */
const DATA_BY_METHODS = (
  [
    ['text', TEXT_METHODS],
    ['list', LIST_METHODS],
    ['date', 'getTime toISOString'],
    ['number', 'toFixed'],
    ['text', 'toString valueOf'],
    ['record', 'hasOwnProperty'],
  ] as const
).map(([data, names]) => [data, new Set(names.split(' '))] as const);
/** The names that collections share with repositories and caches. */
const SHARED_METHODS = new Set('find get set has add delete clear keys values entries sort test exec'.split(' '));

/** Whether only plain data has this name, as a rule. */
export function isDataMethod(name: string): boolean {
  return DATA_BY_METHODS.some(([, names]) => names.has(name));
}

export function mayBeDataMethod(name: string): boolean {
  return isDataMethod(name) || SHARED_METHODS.has(name);
}

/** What code does with one value, and with all that it reaches through that. */
export class Demand {
  constructor(readonly uses: readonly Pick<Use, 'keys' | 'how' | 'isEarly'>[]) {}

  static on(root: Use['root'], uses: readonly Use[]): Demand {
    return new Demand(uses.filter((use) => use.root === root));
  }

  at(...keys: readonly string[]): Demand {
    const below = this.uses.filter((use) => keys.every((key, index) => use.keys[index] === key));
    return new Demand(below.map((use) => ({ ...use, keys: use.keys.slice(keys.length) })));
  }

  /** Whether the value itself is used in one of these ways. */
  is(...ways: readonly Use['how'][]): boolean {
    return this.uses.some(({ keys, how }) => keys.length === 0 && ways.includes(how));
  }

  get isCalled(): boolean {
    return this.uses.some(({ keys, how }) => keys.length === 0 && isCalling(how));
  }

  /** Whether the code reaches into it, so that `undefined` would not do. */
  get isEntered(): boolean {
    return this.uses.some(({ keys }) => keys.length > 0);
  }

  /** Whether a call must give it: the code reaches into it, or loops until there is one. */
  get isNeeded(): boolean {
    return this.isEntered || this.is('ends');
  }

  /** The members that are read or called. */
  get names(): string[] {
    const read = this.uses.flatMap(({ keys, how }) => (how === 'written' && keys.length === 1 ? [] : keys.slice(0, 1)));
    return [...new Set(read)].filter((key) => ![RESULT, ITEM, ANY_KEY].includes(key) && !/^(#|Symbol\.)/.test(key));
  }

  get methods(): string[] {
    return this.names.filter((name) => this.at(name).isCalled);
  }

  /** The kind of plain data that an untyped value seems to be. */
  get data(): (typeof DATA_BY_METHODS)[number][0] | undefined {
    const { methods, names } = this;
    if (methods.length === 0) {
      const isList = this.at(ITEM).uses.length > 0 || names.includes('length');
      return isList && names.every((name) => name === 'length') ? 'list' : undefined;
    }
    // `query.filter(…).all()` only looks like a list.
    const leadsOn = (name: string): boolean =>
      /^(filter|join|slice|match)$/.test(name) && this.at(name, RESULT).hasMethods;
    if (!methods.every(mayBeDataMethod) || methods.some(leadsOn)) return undefined;
    return DATA_BY_METHODS.find(([, known]) => methods.some((name) => known.has(name)))?.[0];
  }

  /** Whether methods are called on it that plain data does not have. */
  get hasMethods(): boolean {
    return this.methods.length > 0 && this.data === undefined;
  }

  /** Whether it is called, or has methods, at any depth. */
  get leadsToCalls(): boolean {
    return this.isCalled || this.hasMethods || (!this.data && this.names.some((name) => this.at(name).leadsToCalls));
  }
}

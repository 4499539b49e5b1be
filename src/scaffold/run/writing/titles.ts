import { isIdentifier, shorten } from '../../../messages/print-value.js';
import {
  type Call,
  inputsOf,
  isConstructor,
  isThing,
  type Scene,
  type Thing,
  thingsIn,
  type Value,
} from '../recording.js';
import type { Condition } from './branch-words.js';
import { hintsFor } from './names.js';

/** With what stands around it, a title then fits in 120 columns. */
const LONGEST = 80;
const LONGEST_TEXT = 24;

/** A title for each scene of one member: what happens, and where that is not enough, what is different about it. */
export function titlesFor(scenes: readonly Scene[], conditions: ReadonlyMap<string, Condition>): string[] {
  const isVoid = scenes.every(({ outcome }) => outcome.isError || outcome.value === undefined);
  const stories = scenes.map((scene) => new Story(scene, conditions, isVoid));
  const titles = stories.map((story) => {
    const differences = story.differencesAmong(stories);
    return [story.failure ?? [], differences.slice(0, 2)].flat().reduce(
      (title, clause, index) => {
        const longer = `${title}${index > 0 ? ',' : ''} ${clause}`;
        return longer.length <= LONGEST ? longer : title;
      },
      shorten(story.outcome, LONGEST),
    );
  });
  return titles.map((title, index) => {
    const earlier = titles.slice(0, index).filter((each) => each === title).length;
    return earlier > 0 ? `${title} (${earlier + 1})` : title;
  });
}

/** A scene in words. */
class Story {
  readonly outcome: string;
  /** Whether the outcome says by itself what the test is about. */
  readonly isPlain: boolean;
  readonly failure: string | undefined;
  /** What held in it, each with what would have held on the other branch. */
  readonly #facts: Map<string, string | undefined>;
  readonly #hints: Map<Value, string>;

  constructor(
    private readonly scene: Scene,
    conditions: ReadonlyMap<string, Condition>,
    isVoid: boolean,
  ) {
    const { parameters } = scene.member;
    this.#hints = hintsFor(scene);
    const failed = scene.calls.find(({ outcome }) => outcome.isError);
    this.outcome = this.#outcomeIn(failed, isVoid);
    this.failure =
      failed && failed.outcome.value !== scene.outcome.value ? `when ${this.#labelOf(failed)} fails` : undefined;
    this.isPlain = scene.outcome.isError || failed !== undefined;
    const taken = [...conditions].filter(([branch]) => scene.behaviours.includes(branch));
    this.#facts = new Map([
      ...taken.map(([, { words, opposite }]) => [words, conditions.get(opposite)?.words] as const),
      ...scene.calls
        .map((call) => this.#labelOf(call))
        .filter((label) => !this.outcome.includes(label))
        .map((label) => [`and calls ${label}`, undefined] as const),
      ...scene.args.flatMap((arg, index) =>
        parameters[index] && !isThing(arg) ? [[`when ${parameters[index]} is ${spoken(arg)}`, undefined] as const] : [],
      ),
    ]);
  }

  /** What its title needs beside the outcome, among those of these stories. */
  differencesAmong(stories: readonly Story[]): string[] {
    const others = stories.filter((other) => other !== this && other.failure === this.failure);
    const twins = others.filter(({ outcome }) => outcome === this.outcome);
    if (twins.length > 0) return this.#differencesFrom(twins);
    return this.isPlain ? [] : this.#differencesFrom(others.filter(({ isPlain }) => !isPlain)).slice(0, 1);
  }

  /** Few facts that together tell it from each of the others. */
  #differencesFrom(others: readonly Story[]): string[] {
    // A presence says a little more than an absence.
    const worthOf = ([fact, opposite]: readonly [string, string | undefined]): number =>
      others.reduce((sum, other) => sum + other.#contrastTo(fact, opposite), 0) *
      (/^(without|unless)/.test(fact) ? 0.9 : 1);
    const [best] = [...this.#facts].sort((a, b) => worthOf(b) - worthOf(a));
    if (!best || worthOf(best) === 0) return [];
    return [best[0], ...this.#differencesFrom(others.filter((other) => other.#facts.has(best[0])))];
  }

  /** That it took the other branch says more than that it never came there. */
  #contrastTo(fact: string, opposite: string | undefined): number {
    if (this.#facts.has(fact)) return 0;
    if (!opposite) return 1;
    return this.#facts.has(opposite) ? 4 : 2;
  }

  #outcomeIn(failed: Call | undefined, isVoid: boolean): string {
    const { outcome, member, changed, self, calls, isGenerator } = this.scene;
    const { value, isError, isAsync } = outcome;
    if (isError && failed && failed.outcome.value === value) return `passes on the error of ${this.#labelOf(failed)}`;
    if (isError) {
      const message = isThing(value) ? value.parts.get('message') : value;
      const what = typeof message === 'string' && message ? quoted(message) : this.#describe(value);
      return `${isAsync ? 'rejects with' : 'throws'} ${what}`;
    }
    if (isConstructor(member)) return 'sets up its fields';
    if (isGenerator) return `yields ${countOf((value as Thing).parts.size)}`;
    const source = calls.findLast(
      (call) => call.outcome.value === value && (isThing(value) || (Boolean(value) && value !== true)),
    );
    if (source && !isThing(value)) return `returns what ${this.#labelOf(source)} gives`;
    if (value !== undefined) return `returns ${this.#describe(value)}`;
    if (!isVoid) return 'returns nothing';
    const set = [...changed].flatMap(([thing, { parts }]) =>
      thing === self ? ([...parts.keys()] as string[]) : [this.#hints.get(thing)!],
    );
    if (set.length > 0) return `changes ${listed(set)}`;
    return calls.length > 0 ? `calls ${listed(calls.map((call) => this.#labelOf(call)))}` : 'returns nothing';
  }

  #describe(value: Value): string {
    if (!isThing(value)) return spoken(value);
    if (value === this.scene.self) return 'itself';
    if (value.kind === 'array' && value.parts.size === 0) return 'an empty list';
    if (thingsIn(inputsOf(this.scene)).has(value)) return `the ${wordsOf(this.#hints.get(value) ?? value.kind)}`;
    if (value.kind === 'array') return countOf(value.parts.size);
    const [name, keys] = [value.classes[0]?.name, [...value.parts.keys()] as string[]];
    const kind = value.kind === 'varying' ? (value.text ?? 'value') : value.kind;
    if (name || value.kind !== 'object') return withArticle(name ?? kind);
    const [key, telling] =
      [...value.parts].find(([each]) => /^(state|status|kind|type|ok|success)$/.test(each as string)) ?? [];
    if (key && !isThing(telling)) return `${key as string} ${spoken(telling)}`;
    if (keys.length === 0) return 'an empty object';
    return keys.every(isIdentifier) ? listed(keys) : 'an object';
  }

  #labelOf({ on, key }: Call): string {
    const isOwn = on === this.scene.self || on === this.scene.statics;
    return [isOwn ? undefined : this.#hints.get(on), key].filter(Boolean).join('.');
  }
}

function spoken(value: Exclude<Value, Thing>): string {
  if (typeof value !== 'string') return String(value);
  if (value === '') return 'an empty text';
  return value.length > LONGEST_TEXT || /["'\\\p{Cc}]/u.test(value) ? 'a text' : `"${value}"`;
}

/** Its first words. */
function quoted(message: string): string {
  const line = message
    .trim()
    .split('\n')[0]!
    .replace(/["'\\\p{Cc}]/gu, '');
  return `"${line.length <= 60 ? line : `${line.slice(0, 60).replace(/\W+\w*$/, '')}…`}"`;
}

function countOf(items: number): string {
  return items === 1 ? 'one item' : `${items || 'no'} items`;
}

function listed(all: readonly string[]): string {
  const names = [...new Set(all)];
  const shown = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0]!;
}

function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

function wordsOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

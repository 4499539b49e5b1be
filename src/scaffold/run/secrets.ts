import { createHash } from 'node:crypto';
import { patternFor } from '../../reflect/bare-code.js';
import {
  inputsOf,
  isThing,
  outputsOf,
  type Recording,
  type Thing,
  thingsIn,
  type Value,
  withValues,
} from './recording.js';

const ANYWHERE = /\b(secrets?|pass(word|wd|phrase|code)s?|credentials?|(api|private|access|signing) ?keys?)\b/;
const AT_THE_END = /(tokens?|secret|password|\b(auth|authorization|bearer|cookies?|dsn|jwt|pass|pin|otp|session id))$/;
/** Most keys only look something up, so under these names the text must look random too. */
const DOUBTFUL = /\b(keys?|token|pwd|salt|signature|auth)\b/;
const RANDOM_TEXT = /^(?=.*\d)(?=.*[a-z])[\w+=-][\w+/=.-]{11,}$/i;
/** How a header or a hash says what kind of secret follows. */
const SCHEME = /^((Bearer|Basic|token) |\$\w+\$\d+\$)/;
const PASSWORD_IN_URL = /(?<=:\/\/[^\s/:@]*:)[^\s/@]+(?=@)/g;
const ALPHABETS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const HEX_ALPHABETS = ['0123456789', 'abcdef', 'ABCDEF'];
/** A shorter secret is found only where it stands as a word, since it may be part of any other. */
const UNMISTAKABLE_LENGTH = 8;

export function secretsInEnvironment(variables: Iterable<[string, string | undefined]>): string[] {
  return [...variables].flatMap(([name, text = '']) =>
    /^(true|false|\d?)$/i.test(text) ? [] : secretsInText(name.replace(/_(KEY|PWD)$/i, '_SECRET'), text),
  );
}

/** The secrets in these values, of which each has the name of a parameter or none. */
export function secretsInValues(values: readonly Value[], names: readonly (string | undefined)[] = []): string[] {
  const secrets: string[] = [];
  const seen = new Map<Thing, Set<string>>();
  const queue = values.map((value, index): [Value, string] => [value, names[index] ?? '']);
  for (const [value, name] of queue) {
    const text = isThing(value) ? (value.kind === 'bytes' || value.kind === 'url') && value.text : value;
    if (typeof text === 'string') secrets.push(...secretsInText(name, text));
    if (!isThing(value)) continue;
    const suffix = suffixBelow(name, value);
    if (seen.get(value)?.has(suffix)) continue;
    seen.set(value, (seen.get(value) ?? new Set()).add(suffix));
    for (const [key, part] of value.parts) queue.push([part, (typeof key === 'string' ? key : '') + suffix]);
  }
  return secrets;
}

export function secretsInRecording(recording: Recording): string[] {
  return [
    ...secretsInEnvironment(recording.variables),
    ...secretsInValues(recording.args, recording.member.parameters),
    ...secretsInValues([...inputsOf(recording), ...outputsOf(recording)]),
    ...recording.calls.flatMap(({ callbacks }) =>
      callbacks.flatMap(({ args, parameters }) => secretsInValues(args, parameters)),
    ),
    ...recording.calls.flatMap(({ args, parameters, key, outcome }) =>
      secretsInValues([outcome.value, ...args], [key, ...parameters]),
    ),
  ];
}

/**
 * What the name of an object says of its parts. Credentials are secret throughout, as is a list of tokens. A record
 * called `token` also has a scope and a user, and a service called `auth` has anything.
 */
function suffixBelow(name: string, { kind, classes }: Thing): string {
  if (classes.length > 0 || !suggestsSecret(name)) return '';
  if (ANYWHERE.test(wordsOf(name))) return ' secret';
  return kind === 'object' ? ' key' : ' token';
}

function secretsInText(name: string, text: string): string[] {
  const isSecret = suggestsSecret(name) || (RANDOM_TEXT.test(text) && DOUBTFUL.test(wordsOf(name)));
  if (isSecret) return /[\p{L}\p{N}]/u.test(text) ? [text.replace(SCHEME, '')] : [];
  return text.includes('://') ? (text.match(PASSWORD_IN_URL) ?? []) : [];
}

function suggestsSecret(name: string): boolean {
  const words = wordsOf(name);
  return ANYWHERE.test(words) || AT_THE_END.test(words.replace(/ key$/, ''));
}

function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z]+/gi, ' ')
    .trim()
    .toLowerCase();
}

/** The secrets of one run, each with a stand-in that tells nothing of it but its length and its kinds of character. */
export class Secrets {
  readonly #standIns = new Map<string, string>();
  readonly #pattern: RegExp;

  constructor(found: Iterable<string>) {
    // The shorter first, so that a secret which holds another gets a stand-in which holds the other's.
    for (const secret of [...new Set(found)].sort((a, b) => a.length - b.length)) {
      const standIn = this.#standInFor(secret);
      if (secret.length >= UNMISTAKABLE_LENGTH) {
        for (const encode of ENCODINGS) this.#standIns.set(encode(secret), encode(standIn));
      }
      this.#standIns.set(secret, standIn);
    }
    const longestFirst = [...this.#standIns.keys()].sort((a, b) => b.length - a.length);
    this.#pattern = new RegExp(longestFirst.map(searchPatternFor).join('|') || '(?!)', 'g');
  }

  hide(text: string): string {
    return text.replace(this.#pattern, (secret) => this.#standIns.get(secret)!);
  }

  hideIn(recording: Recording): Recording {
    const hide = (value: Value): Value => (typeof value === 'string' ? this.hide(value) : value);
    // A password may well be "password", and the field of that name must stay.
    const hideKey = (key: Value): Value => (typeof key === 'string' && /^[a-z_]+$/i.test(key) ? key : hide(key));
    for (const thing of thingsIn([...inputsOf(recording), ...outputsOf(recording)])) {
      if (thing.text && thing.kind !== 'date') thing.text = this.hide(thing.text);
      const keyOf = thing.kind === 'map' ? hide : hideKey;
      thing.parts = new Map([...thing.parts].map(([key, part]) => [keyOf(key), hide(part)]));
    }
    const variables = new Map([...recording.variables].map(([name, text]) => [name, text && this.hide(text)]));
    return { ...withValues(recording, hide), variables };
  }

  #standInFor(secret: string): string {
    const taken = new Set(this.#standIns.values());
    const held = [...this.#standIns].filter(([other]) => other.length >= UNMISTAKABLE_LENGTH && secret.includes(other));
    for (let attempt = 0; ; attempt++) {
      const seed = `${this.#standIns.size} ${attempt}`;
      // The login of HTTP's Basic scheme must still decode to a name and a password.
      const login = Buffer.from(secret, 'base64').toString();
      const isLogin = /^[!-~]+:[!-~]+$/.test(login) && toBase64(login) === secret;
      let standIn = isLogin ? toBase64(scrambled(login, seed)) : scrambled(secret, seed);
      for (const [other, its] of held) {
        const at = secret.indexOf(other);
        standIn = standIn.slice(0, at) + its + standIn.slice(at + other.length);
      }
      // There are only so many stand-ins of one character.
      if (standIn !== secret && (!taken.has(standIn) || attempt > 20)) return standIn;
    }
  }
}

const ENCODINGS: readonly ((text: string) => string)[] = [
  toBase64,
  (text) => Buffer.from(text).toString('hex'),
  (text) => new URLSearchParams({ _: text }).toString().slice(2),
  (text) => JSON.stringify(text).slice(1, -1),
];

function toBase64(text: string): string {
  return Buffer.from(text).toString('base64');
}

function scrambled(secret: string, seed: string): string {
  const noise = createHash('shake256', { outputLength: secret.length }).update(seed).digest();
  const alphabets = /^[\da-f-]{8,}$/i.test(secret) ? HEX_ALPHABETS : ALPHABETS;
  return secret.replace(/[\p{L}\p{N}]/gu, (character, offset: number) => {
    const alphabet = alphabets.find((each) => each.includes(character)) ?? 'àáâãäåæçèéêë';
    return alphabet[noise[offset]! % alphabet.length]!.repeat(character.length);
  });
}

function searchPatternFor(secret: string): string {
  const text = patternFor(secret);
  if (secret.length >= UNMISTAKABLE_LENGTH) return text;
  return secret.length < 3 ? `^${text}$` : `(?<![A-Za-z\\d])${text}(?![A-Za-z\\d])`;
}

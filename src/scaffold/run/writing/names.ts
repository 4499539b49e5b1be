import { isIdentifier } from '../../../messages/print-value.js';
import { isThing, type Scene, type Thing, type Value } from '../recording.js';

const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield process require module exports
  target it result expect fake stub match spy rejects throws ok restore clock items item thrown bootstrap`.split(/\s+/);
const MEANINGLESS = /^(all|one|many|sync|async|string|new)?$/;

/** What a person would call each input: after its parameter, its field, its class or the call that gave it. */
export function hintsFor(scene: Scene): Map<Value, string> {
  const hints = new Map<Value, string>();
  const hint = (value: Value, name: string | undefined): void => {
    if (hints.has(value) || (!isThing(value) && typeof value !== 'string')) return;
    hints.set(value, camelCase(name ?? '') || (isThing(value) ? classOrKindOf(value) : 'text'));
  };
  const passedAs = (value: Value): string | undefined =>
    scene.calls.map(({ args, parameters }) => parameters[args.indexOf(value)]).find((name) => name && name.length > 2);
  scene.args.forEach((arg, index) =>
    hint(
      arg,
      scene.member.parameters[index] ??
        (isThing(arg) && arg.kind === 'object' && arg.classes.length === 0 ? 'options' : undefined),
    ),
  );
  for (const [key, value] of scene.self.parts) hint(value, key as string);
  for (const { key = '', outcome, callbacks, changes } of scene.calls) {
    const noun = nounIn(key);
    const { value, isError } = outcome;
    if (isError) hint(value, 'error');
    else if (!MEANINGLESS.test(noun)) hint(value, noun);
    else hint(value, passedAs(value) ?? (isThing(value) && value.classes.length > 0 ? undefined : `${key} result`));
    for (const callback of callbacks) callback.args.forEach((arg, index) => hint(arg, callback.parameters[index]));
    for (const [field, part] of changes?.parts ?? []) hint(part, field as string);
  }
  for (const value of scene.given) hint(value, undefined);
  for (const [holder, name] of hints) {
    for (const [key, part] of isThing(holder) ? holder.parts : []) {
      if (isThing(key)) hint(key, 'key');
      const isItem = (holder as Thing).kind === 'map' || typeof key !== 'string';
      hint(
        part,
        isItem
          ? (singularOf(name) ?? passedAs(part) ?? (isThing(part) && part.classes.length > 0 ? undefined : 'entry'))
          : key,
      );
    }
  }
  return hints;
}

/** The variables of one test. */
export class Names {
  readonly #taken: Set<string>;

  constructor(outer: Iterable<string>) {
    this.#taken = new Set([...RESERVED, ...outer]);
  }

  take(wanted: string): string {
    const first = RESERVED.includes(wanted) ? `${wanted}Value` : wanted;
    let name = first;
    for (let count = 2; this.#taken.has(name); count++) name = first + count;
    this.#taken.add(name);
    return name;
  }
}

/** It starts in lower case, so it hides no class. Empty where the text gives no name. */
export function camelCase(text: string): string {
  const name = text
    .replace(/^[^a-z]+/i, '')
    .replace(/[^a-z\d]+(.?)/gi, (_, next: string) => next.toUpperCase())
    .replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
  return isIdentifier(name) && name.length <= 32 ? name : '';
}

/** What a method gives, going by its name: `user` for `findOrCreateUserById`, and `tags` for `tagIterator`. */
function nounIn(method: string): string {
  if (/.Iterator$/.test(method)) return camelCase(method.replace(/Iterator$/, 's'));
  return camelCase(
    method
      .replace(/^(maybe[A-Z])?[a-z\d_]+((Or|And)[A-Z][a-z]+)?/, '')
      .replace(/(By|For|From|With|Of|In)([A-Z].*|$)/, ''),
  );
}

function classOrKindOf({ classes, kind }: Thing): string {
  return (
    camelCase(classes[0]?.name ?? '') ||
    ({ function: 'callback', array: 'list', object: 'data' }[kind as string] ?? camelCase(kind))
  );
}

function singularOf(name: string): string | undefined {
  const stem = name.replace(/Result$/, '');
  const singular = stem.replace(/ies$/, 'y').replace(/(ch|sh|ss|x)es$|(?<!s)s$/, '$1');
  return singular === stem ? undefined : singular;
}

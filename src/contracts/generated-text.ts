// A key can be data: an id, an address or a secret. Only its look tells it from a name.

const NAME = /^[\p{L}_$][\p{L}\p{N}_$-]{0,39}$/u;
/** `parseHTTP2Frame` has the words `parse`, `HTTP`, `2` and `Frame`. */
const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
/** Anything shorter has too few characters to tell. */
const LONG_RUN = /[A-Za-z\d]{10,}/g;
const SHORTEST_MEAN_WORD = 3.5;
const MOST_WORDS_WITHOUT_VOWEL = 2;

const SIGNS_OF_A_GENERATOR = [
  // Digits in three places, as in `a1b2c3` and most UUIDs.
  /\d\D+\d+\D+\d/,
  // Hexadecimal.
  /[a-f\d]{12}|[A-F\d]{12}/,
  // A digit in a long run of one case, as in base 32 and base 36.
  /(?=[a-z]*\d)[a-z\d]{16}|(?=[A-Z]*\d)[A-Z\d]{16}/,
  // Letters that nobody could say.
  /[b-df-hj-np-tv-xz]{8}/,
];

/** Whether a key looks like one that a programmer wrote. */
export function isName(key: string): boolean {
  return NAME.test(key) && !/\d{3}/.test(key) && !looksGenerated(key);
}

/** Whether a text looks like a random id or a token. */
export function looksGenerated(text: string): boolean {
  return SIGNS_OF_A_GENERATOR.some((sign) => sign.test(text)) || (text.match(LONG_RUN) ?? []).some(isJumbled);
}

/** Random characters fall into short words, many of which have no vowel. */
function isJumbled(run: string): boolean {
  const words = run.match(WORD)!;
  const withoutVowel = words.filter((word) => !/[aeiouy]/i.test(word));
  return run.length / words.length < SHORTEST_MEAN_WORD && withoutVowel.length > MOST_WORDS_WITHOUT_VOWEL;
}

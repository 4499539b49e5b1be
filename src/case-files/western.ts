/** A run of letters and of characters beyond ASCII, with one of those among them. */
const WORD = /[A-Za-z]*[^\0-\x7f][^\0-@[-`{-\x7f]*/g;
const BEFORE = /^[“”‘’«»„‚‹›¿¡\u00a0£€¥§±©®µ°×~–—•·…]+/;
const AFTER = /[“”‘’«»‹›…®©™°²³¹ºª€£¢\u00a0‰†‡–—•·½¼¾]+$/;
const JOINER = /[’‘´·–—…\u00a0×°\u00ad•]/;
/** The Western words that have no ASCII letter. */
const ALL_ACCENTS = /^(öö|çà|þá|þó|þú|æð|áð|óð|ää)$/i;

/** Whether text that was read as Windows-1252 has the words of a Western language, and not another script's bytes. */
export function isWestern(text: string): boolean {
  const words = text.match(WORD) ?? [];
  const odd = words.filter((word) => !isWesternWord(word));
  return odd.length === 0 || odd.length * 4 < words.length;
}

function isWesternWord(word: string): boolean {
  if (/[^\0-\x7f“”‘’«»„\u00a0]{4}/.test(word) && new Set(word).size > 2) return false;
  const core = word.replace(BEFORE, '').replace(AFTER, '');
  if (new Set(core).size <= 1 && !/^\p{L}{3}/u.test(core)) return true;
  return core.split(JOINER).every((part) => {
    if (!/^[^\P{L}ƒˆªº]*$/u.test(part) || /\p{Ll}[^\P{Lu}A-Z]|\p{L}[^\P{Lu}A-Z]\p{Ll}{2}/u.test(part)) return false;
    return part.length < 2 || /[A-Za-z]/.test(part) || ALL_ACCENTS.test(part);
  });
}

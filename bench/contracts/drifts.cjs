const isPlain = (value) => value?.constructor === Object && Object.keys(value).length > 0;

/** What refactors do to results, each with the results that it can be done to. */
exports.DRIFTS = {
  'It becomes async': { fits: () => true, apply: async (result) => result, rejects: true },
  'The result is wrapped in an object': { fits: (result) => result !== undefined, apply: (value) => ({ value }) },
  'It returns nothing': { fits: (result) => result !== undefined, apply: () => undefined },
  '`undefined` becomes `null`': { fits: (result) => result === undefined, apply: () => null },
  'A number becomes a text, or a text a list': {
    fits: (result) => typeof result === 'number' || typeof result === 'string',
    apply: (result) => (typeof result === 'number' ? String(result) : [result]),
  },
  'A key is renamed': {
    fits: isPlain,
    apply: (result) =>
      Object.fromEntries(Object.entries(result).map(([key, value], index) => [index ? key : `${key}Renamed`, value])),
  },
  'A value changes within its kind': {
    fits: (result) => typeof result === 'number' || typeof result === 'string',
    apply: (result) => result + 1,
  },
};

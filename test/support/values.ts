class NotFound extends Error {}
class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
}
class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
}
const formWith = (n) => {
  const form = new FormData();
  form.set('a', n);
  return form;
};

/** Each makes values that are alike for one number, and differ between two. */
export const DIFFERENT = {
  'the class of an error': (n) => (n === 1 ? new Error('a') : new NotFound('a')),
  'the fields of an error': (code) => Object.assign(new Error('a'), { code }),
  causes: (cause) => new Error('a', { cause }),
  'aggregated errors': (n) => new AggregateError([n]),
  DOMExceptions: (n) => new DOMException('a', n === 1 ? 'AbortError' : 'TimeoutError'),
  URLs: (n) => new URL(`https://example.com/${n}`),
  'a URL and its text': (n) => (n === 1 ? new URL('a:b') : 'a:b'),
  URLSearchParams: (a) => new URLSearchParams({ a }),
  Headers: (a) => new Headers({ a }),
  FormData: formWith,
  'boxed values': (n) => Object(n),
  dates: (n) => new Date(n),
  patterns: (n) => new RegExp(n),
  maps: (n) => new Map([[1, n]]),
  sets: (n) => new Set([n]),
  buffers: (n) => Buffer.from([n]),
  'typed arrays': (n) => new BigInt64Array([BigInt(n)]),
  ArrayBuffers: (n) => new Uint8Array([n]).buffer,
  SharedArrayBuffers: (n) => new Uint8Array(new SharedArrayBuffer(1)).fill(n).buffer,
  DataViews: (n) => new DataView(new Uint8Array([n]).buffer),
  signals: (n) => AbortSignal.abort(n),
  events: (detail) => new CustomEvent('a', { detail }),
  formats: (n) => new Intl.NumberFormat('en', { maximumFractionDigits: n }),
  locales: (n) => new Intl.Locale(n === 1 ? 'en' : 'de'),
  'the fields of an array': (total) => Object.assign([1], { total }),
  'the fields of a map': (total) => Object.assign(new Map(), { total }),
  'private state with a toJSON': (n) => new Money(n),
  'fields that are not enumerable': (value) => Object.defineProperty({}, 'a', { value }),
};

/** Each holds something that nothing can read at once. */
export const SEALED = {
  'a Blob': (n) => new Blob([`${n}`]),
  'a promise': (n) => Promise.resolve(n),
  'a WeakMap': () => new WeakMap(),
  'a WeakRef': (n) => new WeakRef([n]),
  'a Response': (n) => new Response(`${n}`),
  'a stream': () => new ReadableStream(),
  'private state': (n) => new Secret(n),
};

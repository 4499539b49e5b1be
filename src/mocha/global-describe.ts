export function hasGlobalDescribe(): boolean {
  return typeof Reflect.get(globalThis, 'describe') === 'function';
}

/** Adds `extras` to the global `describe`, and to each one that Mocha puts in its place for a later file. */
export function extendGlobalDescribe(extras: object): void {
  const extend = (value: unknown): unknown => {
    if (typeof value !== 'function') return value;
    for (const [name, extra] of Object.entries(extras)) Reflect.set(value, name, extra);
    return value;
  };
  let current = extend(Reflect.get(globalThis, 'describe'));
  Reflect.defineProperty(globalThis, 'describe', {
    configurable: true,
    get: () => current,
    set: (value: unknown) => {
      current = extend(value);
    },
  });
}

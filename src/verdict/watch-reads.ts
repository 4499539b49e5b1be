const OWN_FIELDS = ['message', 'member', 'stack'];

/**
 * Calls `onRead` whenever anything looks at the error: at its fields, its methods or its class.
 *
 * @param onRead Gets the function below which the reader's frames lie, and whether it read a text that names the call.
 * @returns What makes it a plain error again.
 */
export function watchReads(error: Error, onRead: (entryPoint: object, isText: boolean) => void): () => void {
  const prototype: object = Object.getPrototypeOf(error);
  const traps: ProxyHandler<object> = {
    get(link, key, receiver) {
      onRead(traps.get!, false);
      return Reflect.get(link, key, receiver);
    },
    getPrototypeOf() {
      onRead(traps.getPrototypeOf!, false);
      return prototype;
    },
  };
  const restorers = OWN_FIELDS.map((key) => {
    let value: unknown = Reflect.get(error, key);
    function get(): unknown {
      onRead(get, true);
      return value;
    }
    Reflect.defineProperty(error, key, {
      get,
      set(next: unknown) {
        value = next;
      },
    });
    return () => Reflect.defineProperty(error, key, { value, writable: true });
  });
  // `instanceof` and every inherited member pass through this link.
  Reflect.setPrototypeOf(error, new Proxy(Object.create(prototype), traps));
  return () => {
    Reflect.setPrototypeOf(error, prototype);
    for (const restore of restorers) restore();
  };
}

// What users keep in a file beside their specs.

export function ignoreError(action) {
  try {
    action();
  } catch {}
}

export function print(value) {
  return `${value}`;
}

export function relay(action) {
  return action();
}

/** A mock that calls what it replaced. */
export function wrapping(original) {
  return function (...args) {
    return original.apply(this, args);
  };
}

/** A hook that calls a method of the target once it has waited. */
export function chargingLater(getTarget) {
  return async () => {
    await new Promise((resolve) => setTimeout(resolve, 1));
    getTarget().charge();
  };
}

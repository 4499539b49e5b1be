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

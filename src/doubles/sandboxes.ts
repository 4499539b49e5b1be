import { loadedCopies } from '../reflect/platform.js';

/** A copy of sinon, which is also its default sandbox. */
export interface Sandbox {
  restore(): void;
  getFakes?(): readonly unknown[];
}

const known = new Set<Sandbox>();
let isRequired = false;

/** Notes a copy that was imported, and so cannot be found. */
export function noteSandbox(sinon: Sandbox): void {
  known.add(sinon);
}

export function defaultSandboxes(): Sandbox[] {
  if (!isRequired) {
    const required = loadedCopies<Sandbox>(/\/sinon\/lib\/sinon\.js$/);
    for (const sinon of required) known.add(sinon);
    isRequired = required.length > 0;
  }
  return [...known];
}

/** The doubles and mocks that `sinon.restore()` would undo. */
export function defaultFakes(): unknown[] {
  return defaultSandboxes().flatMap((sinon) => sinon.getFakes?.() ?? []);
}

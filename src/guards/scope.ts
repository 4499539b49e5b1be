import type { Call } from '../reflect/members.js';
import type { NotMockedError } from './not-mocked-error.js';

/** A running test, as far as fakes need to know it. They belong to no class, so they report to every open scope. */
export interface Scope {
  /** The fakes made or used during the test. */
  readonly fakes: Set<object>;
  /** Such as `Orders#total`. */
  readonly underTest?: string;
  readonly watch?: { readonly isInsideCode: boolean };
  readonly onRefusal?: (error: NotMockedError, call: Call) => void;
  /** Runs `action` when the test ends. */
  readonly defer?: (action: () => void) => void;
}

const scopes: Scope[] = [];

export function openScope(scope: Scope): void {
  scopes.push(scope);
}

export function closeScope(scope: Scope): void {
  const index = scopes.indexOf(scope);
  if (index >= 0) scopes.splice(index, 1);
}

export function openScopes(): readonly Scope[] {
  return scopes;
}

/** The answer of the innermost scope that has one. */
export function innermostScope<Result>(ask: (scope: Scope) => Result | undefined): Result | undefined {
  return scopes.map(ask).findLast((result) => result !== undefined);
}

/** Closes every scope until the returned function is called. */
export function suspendScopes(): () => void {
  const suspended = scopes.splice(0);
  return () => scopes.unshift(...suspended);
}

import type { Callee } from './callees.js';
import type { Evidence } from './evidence.js';
import { LEVELS, type Level, levelOf } from './levels.js';
import { type Mismatch, mismatchesOf } from './mismatches.js';
import type { CallShape } from './record-format.js';
import { type Reason, reasonUnchecked } from './unchecked.js';

/** What an assumption comes to, with those that most need a look first. */
export const STATES = [...LEVELS, 'untested', 'not judged', 'unchecked', 'backed'] as const;
export type State = (typeof STATES)[number];

export interface Problem extends Pick<Mismatch, 'assumed' | 'shown'> {
  readonly level: Level;
  readonly kind: Mismatch['kind'] | 'missing' | 'untested';
}

export interface Verdict {
  readonly state: State;
  readonly problems: readonly Problem[];
  /** For one that is unchecked. */
  readonly reason?: Reason;
}

const MISSING: Problem = { level: 'contradicted', kind: 'missing', assumed: 'exists', shown: 'does not exist' };
const UNTESTED: Problem = {
  level: 'unproven',
  kind: 'untested',
  assumed: 'does what its stub says',
  shown: 'is never called',
};

/** What one call of a stub comes to, for one method that it stands for. */
export function verdictOn(stubbed: CallShape, { status, evidence }: Callee, requireTests: boolean): Verdict {
  switch (status) {
    case 'interface':
      return { state: 'unchecked', problems: [], reason: 'interface' };
    case 'cut short':
      return { state: 'not judged', problems: [] };
    case 'missing':
      return { state: 'contradicted', problems: [MISSING] };
    case 'untested':
      return { state: 'untested', problems: requireTests ? [UNTESTED] : [] };
    case 'tested':
      return verdictBy(evidence, stubbed);
  }
}

function verdictBy(evidence: Evidence, stubbed: CallShape): Verdict {
  const mismatches = mismatchesOf(stubbed, evidence);
  const unexplained = mismatches.filter((mismatch) => !evidence.handingOn.explains(mismatch, stubbed));
  const problems = unexplained.map((mismatch) => {
    const { kind, assumed, shown } = mismatch;
    return { level: levelOf(mismatch, mismatches, stubbed, evidence), kind, assumed, shown };
  });
  const worst = LEVELS.find((wanted) => problems.some(({ level }) => level === wanted));
  if (worst) return { state: worst, problems };
  const reason = mismatches.length > 0 ? 'handedOn' : reasonUnchecked(stubbed, evidence);
  return reason ? { state: 'unchecked', problems, reason } : { state: 'backed', problems };
}

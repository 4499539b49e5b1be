import { keyOf, type Member } from '../recording.js';
import { secretsInEnvironment, secretsInValues } from '../secrets.js';
import type { Frame, FrameListener } from './frame.js';
import type { Sighting } from './orders.js';

/** In values copied. A member starts with much credit, and earns a little with each call. */
const CREDIT = { atFirst: 500_000, perCall: 1, perRecording: 30 };
const MOST_PATHS = 40;
/** One recording of a path may not replay, where another does. */
const TWINS = 3;
const MOST_SECRETS = 5000;

interface Account {
  credit: number;
  readonly behaviours: Set<string>;
  readonly paths: Map<string, { count: number; size: number }>;
  /** The reasons and the branches of the refused calls that have been told. */
  readonly refused: Set<string>;
}

/** Decides which calls are recorded and which recordings are kept, so that time and memory stay bounded. */
export class Keeper implements FrameListener {
  readonly #accounts = new Map<string, Account>();
  readonly #kept = new WeakSet<Frame>();
  readonly #charged = new WeakSet<Frame>();
  readonly #secrets = new Set<string>();

  constructor(private readonly tell: (sighting: Sighting) => void) {}

  wants(member: Member): boolean {
    return (this.#accountOf(member).credit += CREDIT.perCall) > 0;
  }

  /** Calls that overlap are charged as they start, or any number of them could be open at once. */
  noteStart(frame: Frame): void {
    this.#accountOf(frame.start.member).credit -= frame.cost + CREDIT.perRecording;
    // A secret may be named as one only here, and be kept under another name elsewhere.
    if (this.#secrets.size < MOST_SECRETS) {
      this.#tellSecrets(secretsInValues(frame.args, frame.start.member.parameters));
    }
  }

  offer(frame: Frame): void {
    const account = this.#accountOf(frame.start.member);
    if (!this.#charged.has(frame)) account.credit -= frame.cost;
    this.#charged.add(frame);
    const { behaviours, size } = frame;
    const key = behaviours.toSorted().join();
    const path = account.paths.get(key) ?? { count: 0, size: Infinity };
    const isNew = behaviours.some((behaviour) => !account.behaviours.has(behaviour));
    if (path.count === 0 ? !isNew && account.paths.size >= MOST_PATHS : path.count >= TWINS && size > 0.8 * path.size) {
      return;
    }
    if (account.paths.size === 0) this.#tellSecrets(secretsInEnvironment(Object.entries(process.env)));
    account.paths.set(key, { count: path.count + 1, size: Math.min(size, path.size) });
    for (const behaviour of behaviours) account.behaviours.add(behaviour);
    this.#kept.add(frame);
    this.tell({ recording: frame.toRecording() });
  }

  refuse(frame: Frame, reason: string): void {
    const { member } = frame.start;
    const account = this.#accountOf(member);
    if (frame.isOpen) account.credit -= frame.cost;
    const { branches } = frame;
    const news = [reason, ...branches].filter((each) => !account.refused.has(each));
    if (!this.#kept.delete(frame) && news.length === 0) return;
    for (const each of news) account.refused.add(each);
    this.tell({ refused: frame.id, member, reason, branches });
  }

  #tellSecrets(found: readonly string[]): void {
    const secrets = found.filter((secret) => !this.#secrets.has(secret) && this.#secrets.add(secret));
    if (secrets.length > 0) this.tell({ secrets });
  }

  #accountOf(member: Member): Account {
    const key = keyOf(member);
    let account = this.#accounts.get(key);
    if (!account) {
      account = { credit: CREDIT.atFirst, behaviours: new Set(), paths: new Map(), refused: new Set() };
      this.#accounts.set(key, account);
    }
    return account;
  }
}

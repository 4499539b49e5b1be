import type { SinonStatic } from 'sinon';
import type { Recording, Scene } from '../recording.js';
import { Unfit } from './orders.js';

export const FAKED_TIMERS = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const;

/** What differs from one replay to the next, so that what depends on it shows. */
export const CIRCUMSTANCES = [
  { zone: undefined, lowestRandom: 0.4, stackTraceLimit: 10 },
  { zone: 'Pacific/Kiritimati', lowestRandom: 0, stackTraceLimit: 0 },
  { zone: 'Pacific/Pago_Pago', lowestRandom: 0.8, stackTraceLimit: 1 },
] as const;

const PATIENCE_MS = 2000;
const MOST_TIMERS = 1000;
const { setImmediate, setTimeout, performance } = globalThis;
const { random } = Math;

/** The clock, the environment and chance, for one replay. */
export class Surroundings {
  readonly #clock;
  readonly #variables: Map<string, string | undefined>;
  readonly #stackTraceLimit = Error.stackTraceLimit;
  #isClockRead = false;
  #timersRun = 0;

  constructor(
    private readonly recording: Recording,
    { zone, lowestRandom, stackTraceLimit }: (typeof CIRCUMSTANCES)[number],
    sinon: SinonStatic,
  ) {
    this.#variables = setVariables([...(zone ? [['TZ', zone] as const] : []), ...recording.variables]);
    Math.random = () => lowestRandom + random() / 5;
    Error.stackTraceLimit = stackTraceLimit;
    this.#clock = sinon.useFakeTimers({ now: recording.now, toFake: ['Date', ...FAKED_TIMERS] });
    globalThis.Date = new Proxy(Date, {
      get: (real, key) => {
        this.#isClockRead ||= key === 'now';
        return Reflect.get(real, key);
      },
      construct: (real, args) => {
        this.#isClockRead ||= args.length === 0;
        return Reflect.construct(real, args);
      },
    });
  }

  get clock(): Scene['clock'] {
    const waited = this.#timersRun > 0 ? this.#clock.now - this.recording.now : undefined;
    return { isRead: this.#isClockRead, waited, hasTimers: this.#timersRun + this.#clock.countTimers() > 0 };
  }

  /** Lets time pass until there is an outcome. */
  async waitFor(isSettled: () => boolean): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    for (await nextTurn(); !isSettled(); await nextTurn()) {
      if (this.#clock.countTimers() > 0 && this.#timersRun++ < MOST_TIMERS) this.#clock.next();
      else if (performance.now() > deadline) throw new Unfit('its replay waits for something that never comes');
      else await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  restore(): void {
    this.#clock.restore();
    Math.random = random;
    Error.stackTraceLimit = this.#stackTraceLimit;
    setVariables(this.#variables);
  }
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Returns what they were. */
function setVariables(variables: Iterable<readonly [string, string | undefined]>): Map<string, string | undefined> {
  const wanted = new Map(variables);
  const before = new Map([...wanted.keys()].map((name) => [name, process.env[name]]));
  for (const [name, text] of wanted) {
    if (text === undefined) delete process.env[name];
    else process.env[name] = text;
  }
  return before;
}

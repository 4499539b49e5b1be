import { interceptEffects } from '../effects.js';
import { Journal } from '../journal.js';
import { framesNow } from './calls.js';
import { realMethods, WatchedClasses } from './classes.js';
import { Keeper } from './keeper.js';
import { interceptLoading } from './loaders.js';
import { type Sighting, type Subject, WATCH_VARIABLE } from './orders.js';
import { PROBES, withoutProbes } from './probe-marks.js';
import { probes } from './probes.js';
import { withProbes } from './project-files.js';
import { startFollowingPromises } from './promises.js';

const OWN_LOADERS = /node_modules[\\/](jest|vitest)[\\/]/;

/**
 * Starts to watch this process, if the command that it belongs to is being watched.
 *
 * @param hooksFile The entry that hands the result on to Node's hooks for `import`.
 * @returns What gives a module its probes.
 */
export function startWatching(hooksFile: string): (code: string, path: string) => string {
  const { subjects, tell } = readOrders();
  if (subjects.length === 0) return (code) => code;
  const runner = OWN_LOADERS.exec(require.main?.filename ?? process.argv[1] ?? '')?.[1];
  if (runner) tell({ runner });

  let isFollowing = false;
  const { declared, field, constructing } = new WatchedClasses(subjects, new Keeper(tell), (sighting) => {
    // That slows every promise, so it waits for the first subject.
    if (!isFollowing) startFollowingPromises();
    isFollowing = true;
    tell(sighting);
  });
  Object.defineProperty(globalThis, PROBES, { value: { ...probes, declared, field, constructing } });
  hideProbesFromSource();
  interceptEffects(() => {
    const frames = framesNow();
    if (frames.length === 0) return undefined;
    return ({ description }) => frames.forEach((frame) => frame.refuse(`it ${description}`));
  });
  const rewriteModule = (code: string, path: string): string => withProbes(code, path, subjects, tell);
  interceptLoading(
    rewriteModule,
    hooksFile,
    subjects.some(({ isModule }) => isModule),
  );
  return rewriteModule;
}

/** A process may outlive the command, and must not fail because the journal has gone. */
function readOrders(): { subjects: Subject[]; tell: (sighting: Sighting) => void } {
  try {
    const journal = Journal.at<Sighting>(process.env[WATCH_VARIABLE] ?? '');
    const tell = (sighting: Sighting): void => {
      try {
        journal.append(sighting);
      } catch {
        // Nobody is left to read it.
      }
    };
    return { subjects: journal.orders<Subject[]>().read().flat(), tell };
  } catch {
    return { subjects: [], tell: () => {} };
  }
}

/** Programs read the text of functions, to find the names of parameters or to run it elsewhere. */
function hideProbesFromSource(): void {
  // oxlint-disable-next-line no-extend-native
  Function.prototype.toString = new Proxy(Function.prototype.toString, {
    apply: (real, fn) => withoutProbes(Reflect.apply(real, realMethods.get(fn) ?? fn, [])),
  });
}

import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { OWN_FOLDER } from '../../../reflect/own-frames.js';
import { Journal, preloading } from '../journal.js';
import type { Recording } from '../recording.js';
import { Secrets, secretsInEnvironment, secretsInRecording } from '../secrets.js';
import { type Refusal, type Sighting, type Subject, WATCH_VARIABLE } from './orders.js';

/** What a command showed. No secret is left in it. */
export interface Watched {
  readonly recordings: readonly Recording[];
  readonly secrets: Secrets;
  /** The calls that were not recorded. */
  readonly refusals: readonly Refusal[];
  /** The subjects that some process loaded, each with the module through which it did. */
  readonly loaded: ReadonlyMap<number, string | undefined>;
  /** What may have kept classes from being watched. */
  readonly obstacles: readonly string[];
}

/** The command's side of watching: the variables to run it with, and afterwards what its processes told. */
export function prepareWatching(
  subjects: readonly Subject[],
  sources: readonly string[],
  folder: string,
): { variables: NodeJS.ProcessEnv; collect(): Watched } {
  const journal = Journal.create<Sighting>(folder);
  // Node loads a module by its real path.
  const real = subjects.map((each) => ({ ...each, file: realpathSync(each.file), root: realpathSync(each.root) }));
  journal.orders<Subject[]>().append(real);
  const variables = { ...preloading(join(OWN_FOLDER!, 'solitary-watch.js')), [WATCH_VARIABLE]: journal.address };
  return { variables, collect: () => digest(journal.read(), sources) };
}

function digest(sightings: readonly Sighting[], sources: readonly string[]): Watched {
  const refusals = sightings.filter((each) => 'refused' in each);
  const refused = new Set(refusals.map((each) => each.refused));
  const recordings = sightings.flatMap((each) => ('recording' in each ? [each.recording] : []));
  const found = [
    ...secretsInEnvironment(Object.entries(process.env)),
    ...sightings.flatMap((each) => ('secrets' in each ? each.secrets : [])),
    ...recordings.flatMap(secretsInRecording),
  ];
  // A token that is "invalid" must not take that word out of the code's own messages.
  const words = new Set(sources.flatMap((text) => text.match(/\b[a-z][A-Za-z]*\b/g) ?? []));
  const secrets = new Secrets(found.filter((secret) => !words.has(secret)));
  const obstacles = sightings.flatMap((each) => {
    if ('runner' in each) return [`The command runs ${each.runner}, which loads modules itself.`];
    return 'unreadable' in each ? [`The code of ${each.unreadable} could not be read: ${each.reason}`] : [];
  });
  return {
    recordings: recordings.filter(({ id }) => !refused.has(id)).map((recording) => secrets.hideIn(recording)),
    secrets,
    refusals,
    loaded: new Map(sightings.flatMap((each) => ('loaded' in each ? [[each.loaded, each.through] as const] : []))),
    obstacles: [...new Set(obstacles)],
  };
}

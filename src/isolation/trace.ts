export interface Trace {
  stack?: string;
}

/** The folder of this library's files; a bundle has none. */
const OWN_FOLDER = typeof __dirname === 'string' ? /^(.{2,}[\\/])isolation$/.exec(__dirname)?.[1] : undefined;

/** Records the stack below `site`. The engine turns it into text only when it is read. */
export function captureTrace(site: object): Trace {
  if (!Error.captureStackTrace) return new Error();
  const trace: Trace = {};
  Error.captureStackTrace(trace, site as () => void);
  return trace;
}

/** The lines of a stack that are frames, without this library's own. */
export function framesOf({ stack = '' }: Trace): string[] {
  const lines = stack.split('\n').filter((line) => /^\s+at |@.*:\d+$/.test(line));
  return OWN_FOLDER ? lines.filter((line) => !line.includes(OWN_FOLDER)) : lines;
}

import { fileURLToPath } from 'node:url';
import { shortPath } from '../../host/spec-file.js';
import { captureTrace, framesOf } from '../../reflect/trace.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Where the user's code is declaring something now. The stack becomes text, through any source map, only if asked. */
export function placeOfDeclaration(): () => Place | undefined {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 16);
  const trace = captureTrace(placeOfDeclaration);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return () => {
    const frame = framesOf(trace).find((text) => /:\d+:\d+\)?$/.test(text) && !/node_modules|[( ]node:/.test(text));
    const [, file, line] = /^\s*at (?:async )?(?:.*? \()?(.*):(\d+):\d+\)?$/.exec(frame ?? '') ?? [];
    if (!file) return undefined;
    return {
      file: shortPath(file.startsWith('file:') ? fileURLToPath(file) : file).replaceAll('\\', '/'),
      line: Number(line),
    };
  };
}

import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import threads from 'node:worker_threads';
import { isPlatformFrame } from '../../callers/tools.js';
import { type Frame, framesBelow } from '../../reflect/call-sites.js';
import { isOwnFrame } from '../../reflect/own-frames.js';
import type { AnyFunction } from '../../reflect/values.js';

/** A step outside the process. */
export interface Effect {
  /** Such as `reaches the disk (appendFileSync)`. */
  readonly description: string;
  readonly onlyReads: boolean;
}

const READING = /^(read|exists|access|[lf]?stat|realpath|opendir|close|createReadStream)/;
const LOADER = /^node:internal\/(modules|source_map|errors)/;

/**
 * Reports each step outside the process before it is taken, so that a listener can refuse it by throwing. Printing is
 * no such step, and neither is loading a module or a source map.
 *
 * @param listenerNow Gives nothing while nobody cares.
 */
export function interceptEffects(listenerNow: () => ((effect: Effect) => void) | undefined): void {
  const intercept = (verb: string, holder: object, names: readonly string[]): void => {
    for (const name of names) {
      const notice = (receiver: unknown, args: unknown[]): void => {
        const listener = listenerNow();
        if (!listener || isPrinting(receiver, args) || isLoading(framesBelow(notice))) return;
        const onlyReads = READING.test(name) || (name.startsWith('open') && /^(r|undefined)$/.test(flagsIn(args)));
        listener({ description: `${verb} (${name})`, onlyReads });
      };
      const value = new Proxy(Reflect.get(holder, name) as AnyFunction, {
        apply(real, receiver, args) {
          notice(receiver, args);
          return Reflect.apply(real, receiver, args);
        },
        construct(real, args, cls) {
          notice(undefined, args);
          return Reflect.construct(real, args, cls);
        },
      });
      const { enumerable = false } = Object.getOwnPropertyDescriptor(holder, name) ?? {};
      Object.defineProperty(holder, name, { value, enumerable, writable: true, configurable: true });
    }
  };
  for (const holder of [fs, fs.promises]) intercept('reaches the disk', holder, functionsOf(holder));
  intercept('reaches the disk', fs.WriteStream.prototype, ['write']);
  const network: [object, string[]][] = [
    [net.Socket.prototype, ['connect', 'write']],
    [net.Server.prototype, ['listen']],
    [dgram.Socket.prototype, ['bind', 'connect', 'send']],
    [globalThis, 'fetch' in globalThis ? ['fetch'] : []],
    ...[dns, dns.promises].map((holder): [object, string[]] => [holder, functionsOf(holder, /^(lookup|re)/)]),
  ];
  for (const [holder, names] of network) intercept('reaches the network', holder, names);
  intercept('starts a process', childProcess, ['spawnSync', 'execSync', 'execFileSync']);
  intercept('starts a process', childProcess.ChildProcess.prototype, ['spawn']);
  intercept('starts a thread', threads, ['Worker']);
  intercept('ends a process', process, ['exit', 'abort', 'kill']);
  syncBuiltinESMExports();
}

function functionsOf(holder: object, pattern = /^[a-z]/): string[] {
  return Object.keys(holder).filter((name) => pattern.test(name) && typeof Reflect.get(holder, name) === 'function');
}

function flagsIn([, flags]: readonly unknown[]): string {
  return typeof flags === 'string' || typeof flags === 'number' ? String(flags) : 'undefined';
}

function isPrinting(receiver: unknown, [first]: readonly unknown[]): boolean {
  const descriptor: unknown = receiver instanceof net.Socket ? Reflect.get(receiver, 'fd') : first;
  return receiver !== process && (descriptor === 1 || descriptor === 2);
}

/** Whether Node's loader is nearer on the stack than any of the project's code. */
function isLoading(frames: readonly Frame[]): boolean {
  // The engine gives no frames while it is formatting another stack, which is when source maps are read.
  if (frames.length === 0) return true;
  // The library reads a spec's text to judge an unmocked call. The first frame is that of our own trap.
  if (frames[1]?.file.endsWith('solitary-core.js')) return true;
  return LOADER.test(frames.find((frame) => LOADER.test(frame.file) || isProjectFrame(frame))?.file ?? '');
}

function isProjectFrame(frame: Frame): boolean {
  return !isPlatformFrame(frame) && !isOwnFrame(frame.file) && !frame.file.includes('node_modules');
}

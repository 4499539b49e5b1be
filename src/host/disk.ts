import { builtinModule } from '../reflect/platform.js';
import { lazily } from './load-module.js';

// Tests stub `fs`, patch its bindings, and do so before this library loads. None of that reaches another thread.
// So the files that a verdict rests on are read and written there, while this thread waits.

type Threads = typeof import('node:worker_threads');
type Request = [operation: string, path: string, text?: string | undefined];
type Reply = { value?: unknown; error?: { message: string; code?: string } };

export interface DiskEntry {
  readonly isFile: boolean;
  readonly isFolder: boolean;
  readonly size: number;
  readonly realPath: string;
}

const PATIENCE_MS = 60_000;
const SERVER = `
  const fs = require('node:fs');
  const { port, signal } = require('node:worker_threads').workerData;
  const operations = {
    read: (path) => fs.readFileSync(path),
    list: (path) => fs.readdirSync(path),
    remove: (path) => fs.rmSync(path, { force: true }),
    append: (path, text) => fs.appendFileSync(path, text),
    look(path) {
      const stats = fs.statSync(path);
      return { isFile: stats.isFile(), isFolder: stats.isDirectory(), size: stats.size, realPath: fs.realpathSync(path) };
    },
    write(path, text) {
      fs.mkdirSync(require('node:path').dirname(path), { recursive: true });
      const old = fs.statSync(path, { throwIfNoEntry: false });
      const target = old ? fs.realpathSync(path) : path;
      const draft = target + '.' + process.pid;
      try {
        fs.writeFileSync(draft, text, { flush: true });
        if (old) try { fs.chmodSync(draft, old.mode); fs.chownSync(draft, old.uid, old.gid); } catch {}
        fs.renameSync(draft, target);
      } finally { fs.rmSync(draft, { force: true }); }
    },
  };
  port.on('message', ([operation, ...args]) => {
    try { port.postMessage({ value: operations[operation](...args) }); }
    catch ({ message, code }) { port.postMessage({ error: { message, code } }); }
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });`;

const connect = lazily(() => {
  const { Worker, MessageChannel, receiveMessageOnPort } = builtinModule<Threads>('worker_threads')!;
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, signal };
  // With no flags and no environment, it runs no preloaded file. Under Yarn PnP it can therefore load no package.
  new Worker(SERVER, { eval: true, workerData, transferList: [port2], execArgv: [], env: {} }).unref();
  port1.unref();
  return (request: Request): Reply => {
    Atomics.store(signal, 0, 0);
    port1.postMessage(request);
    while (Atomics.load(signal, 0) === 0 && Atomics.wait(signal, 0, 0, PATIENCE_MS) !== 'timed-out');
    return receiveMessageOnPort(port1)?.message ?? { error: { message: 'the disk did not answer' } };
  };
});

function ask<Value>(...[operation, path, text]: Request): Value | undefined {
  const { value, error } = connect()([operation, path, text]);
  const isAbsent = (error?.code === 'ENOENT' || error?.code === 'ENOTDIR') && text === undefined;
  if (!error || isAbsent) return value as Value | undefined;
  throw new Error(`Cannot ${operation === 'look' ? 'read' : operation} ${path}: ${error.message}`);
}

/** The real file system. What is absent is `undefined`. */
export const disk = {
  look: (path: string): DiskEntry | undefined => ask('look', path),
  list: (path: string): string[] => ask('list', path) ?? [],
  read(path: string): Buffer | undefined {
    const bytes = ask<Uint8Array>('read', path);
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  },
  /** Replaces the file in one step, so that a killed run leaves the old one or the new one. */
  write: (path: string, text: string): void => ask('write', path, text),
  append: (path: string, text: string): void => ask('append', path, text),
  remove: (path: string): void => ask('remove', path),
};

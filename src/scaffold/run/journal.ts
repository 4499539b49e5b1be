import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { threadId } from 'node:worker_threads';

// Taken now, before the program can stub them.
const { openSync, readdirSync, readFileSync, writeSync } = fs;
const CIPHER = 'aes-256-gcm';
const [NONCE_AT, TAG_AT, BODY_AT] = [4, 16, 32];

/**
 * How the command and the processes below it talk: each appends to a file of its own, at once, so that nothing is lost
 * when it is killed. Only the whole run shows which texts are secrets, so the files are encrypted, with a key that is
 * never stored.
 */
export class Journal<Entry> {
  #file: number | undefined;
  /** Random for each process, and counted up for each entry. */
  #nonce: Buffer | undefined;
  readonly #offsets = new Map<string, number>();

  private constructor(
    private readonly folder: string,
    private readonly key: Buffer,
    private readonly name: string,
  ) {}

  static create<Entry>(folder: string): Journal<Entry> {
    return new Journal(folder, randomBytes(32), randomBytes(6).toString('hex'));
  }

  static at<Entry>(address: string): Journal<Entry> {
    const [folder, key, name] = JSON.parse(address) as [string, string, string];
    return new Journal(folder, Buffer.from(key, 'hex'), name);
  }

  /** What opens it in another process. */
  get address(): string {
    return JSON.stringify([this.folder, this.key.toString('hex'), this.name]);
  }

  /** The journal that goes the other way. */
  orders<Order>(): Journal<Order> {
    return new Journal(this.folder, this.key, `orders-${this.name}`);
  }

  append(entry: Entry): void {
    const nonce = (this.#nonce ??= randomBytes(TAG_AT - NONCE_AT));
    nonce.writeUInt32BE((nonce.readUInt32BE() + 1) % 2 ** 32);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const body = Buffer.concat([cipher.update(serialize(entry)), cipher.final()]);
    const bytes = Buffer.concat([Buffer.alloc(NONCE_AT), nonce, cipher.getAuthTag(), body]);
    bytes.writeUInt32BE(bytes.length);
    this.#file ??= openSync(join(this.folder, `${this.name}-${process.pid}-${threadId}`), 'a');
    writeSync(this.#file, bytes);
  }

  /** The whole entries that have come since the last time. */
  read(): Entry[] {
    return readdirSync(this.folder)
      .filter((file) => file.startsWith(this.name))
      .flatMap((file) => {
        const bytes = readFileSync(join(this.folder, file));
        const entries: Entry[] = [];
        let offset = this.#offsets.get(file) ?? 0;
        while (offset + NONCE_AT <= bytes.length && offset + bytes.readUInt32BE(offset) <= bytes.length) {
          const sealed = bytes.subarray(offset, (offset += bytes.readUInt32BE(offset)));
          const decipher = createDecipheriv(CIPHER, this.key, sealed.subarray(NONCE_AT, TAG_AT));
          decipher.setAuthTag(sealed.subarray(TAG_AT, BODY_AT));
          entries.push(deserialize(Buffer.concat([decipher.update(sealed.subarray(BODY_AT)), decipher.final()])));
        }
        this.#offsets.set(file, offset);
        return entries;
      });
  }
}

/** The variables under which every Node process of a command loads one of our entry files first. */
export function preloading(entry: string, inherited: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  return { NODE_OPTIONS: `--require ${JSON.stringify(entry)} ${inherited.NODE_OPTIONS ?? ''}`.trim() };
}

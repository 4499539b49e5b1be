import { isUtf8 } from 'node:buffer';
import { disk } from '../host/disk.js';
import { lazily } from '../host/load-module.js';
import { fileError, LIMITS } from './case-file.js';
import { isWestern } from './western.js';

const loadIconv = lazily((): typeof import('iconv-lite') => require('iconv-lite'));

const SAMPLE_BYTES = 4096;
const BYTE_ORDER_MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

/** The file's text, with `\n` as its line end whatever it was saved with. */
export function readText(path: string, givenEncoding: string | undefined): string {
  const stats = disk.look(path);
  if (!stats?.isFile) throw fileError(path, undefined, 'This is not a file.');
  if (stats.size > LIMITS.bytes) {
    throw fileError(
      path,
      undefined,
      `The file is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB. Split it into a folder of files.`,
    );
  }
  const bytes = disk.read(path)!;
  const encoding = givenEncoding ?? guessEncoding(path, bytes);
  const text = decode(path, bytes, encoding)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n|\r/g, '\n');

  // Valid UTF-8 may hold the replacement character itself.
  const mayBeUndecodable = !(/^utf-?8$/i.test(encoding) && isUtf8(bytes));
  const flaws = [text.indexOf('\0'), mayBeUndecodable ? text.indexOf('\uFFFD') : -1].filter((index) => index >= 0);
  if (flaws.length === 0) return text;
  const line = text.slice(0, Math.min(...flaws)).split('\n').length;
  throw fileError(
    path,
    line,
    `This is not ${encoding} text. Save the file as UTF-8, or name its encoding with the encoding option.`,
  );
}

function guessEncoding(path: string, bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // In UTF-16 every ASCII character has one zero byte.
  const [even, odd] = [countZeros(bytes, 0), countZeros(bytes, 1)];
  if (even + odd > Math.min(bytes.length, SAMPLE_BYTES) / 10) return odd > even ? 'utf-16le' : 'utf-16be';
  // The escapes of ISO-2022 are valid UTF-8 too.
  if (bytes.includes('\x1b$B')) {
    throw fileError(
      path,
      undefined,
      'This looks like ISO-2022-JP. Save the file as UTF-8, or set the encoding option.',
    );
  }
  if (isUtf8(bytes)) return 'utf-8';
  rejectOtherThanWestern(path, bytes.toString('latin1'));
  return 'windows-1252';
}

/** Nearly any bytes are valid Windows-1252, so this looks for what Western text would not hold. */
function rejectOtherThanWestern(path: string, bytes: string): void {
  const lines = bytes.split(/\r\n?|\n/);
  const reject = (isOdd: (line: string) => boolean, problem: string): never => {
    throw fileError(
      path,
      lines.findIndex(isOdd) + 1 || undefined,
      `${problem} Save the file as UTF-8, or set the encoding option.`,
    );
  };
  if (/[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]/.test(bytes)) {
    reject(
      (line) => !isUtf8(Buffer.from(line, 'latin1')),
      'This line is not UTF-8, though other parts of the file are.',
    );
  }
  const isForeign = (line: string): boolean => !isWestern(decode(path, Buffer.from(line, 'latin1'), 'windows-1252'));
  if (isForeign(bytes)) reject(isForeign, 'This looks like neither UTF-8 nor Windows-1252.');
}

function countZeros(bytes: Buffer, parity: number): number {
  return bytes.subarray(0, SAMPLE_BYTES).filter((byte, index) => byte === 0 && index % 2 === parity).length;
}

function decode(path: string, bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString();
  // Not TextDecoder, which reads Windows-1252 as Latin-1 in some versions of Node.
  const iconv = loadIconv();
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw fileError(
    path,
    undefined,
    `The encoding '${String(encoding)}' is unknown. Use a name such as 'utf-8' or 'windows-1252'.`,
  );
}

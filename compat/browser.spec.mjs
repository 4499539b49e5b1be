import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { project, run } from './projects.mjs';

const FLAGS =
  '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync';

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const found = process.env.CHROME_BIN || onPath.find((path) => existsSync(path));
  if (!found) throw new Error('No Chromium was found. Put one on PATH, or set CHROME_BIN.');
  return found;
}

describe('headless Chromium', () => {
  it("runs the main entry under Mocha's browser build, on a custom element", () => {
    const folder = project('newest');
    run(folder, ['node_modules/.bin/esbuild', 'page.mjs', '--bundle', '--platform=browser', '--outfile=bundle.js']);
    const html = run(folder, [
      findChromium(),
      ...FLAGS.split(' '),
      // Chromium will not start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      `--user-data-dir=${join(folder, 'profile')}`,
      '--virtual-time-budget=20000',
      '--dump-dom',
      pathToFileURL(join(folder, 'index.html')).href,
    ]);
    expect(JSON.parse(decodeURIComponent(/<title>(.*)<\/title>/.exec(html)?.[1] ?? '"The run did not end."'))).to.eql([
      'passed',
      'format not mocked yet',
      'format not mocked yet',
      'passed',
      'Expected format to return "$2", but it returned "$1".',
      'passed',
      'passed',
    ]);
  });
});

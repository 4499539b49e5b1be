import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, linkSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { countsIn, createProject, ROOT } from '../support/project.js';

const HEADER = '// mocha-solitary snapshot v3\n';
const SNAP = 'test/__snapshots__/a.js.snap';
const UPDATE = { SNAPSHOT_UPDATE: '1' };
const PRELUDE = `
  const { describeClass, fake, getFakeInstance, it: rows } = require('mocha-solitary');
  const { snapshot } = require('mocha-solitary/snapshot');
  const sinon = require('sinon');`;

const fileOf = (entries) =>
  HEADER +
  Object.entries(entries)
    .map(([key, value]) => `\nexports[\`${key}\`] = \`${value}\`;\n`)
    .join('');
const projectWith = (spec, files = {}) =>
  createProject({ '.mocharc.json': '{ "require": "mocha-solitary/register" }', 'test/a.js': PRELUDE + spec, ...files });

describe('snapshots under the mocha command', () => {
  const ONE = "it('a', () => snapshot(1));";

  it('are written when new, sorted, and not again while unchanged', async () => {
    const project = projectWith(
      "it('b', () => { snapshot(1); snapshot('x', 2); snapshot([3]); }); rows.each([10, 9, 9])('a %d', (n) => snapshot(n));",
    );
    expect((await project.mocha([], { CI: 'false' })).counts).to.equal('4 passing');
    expect(project.read(SNAP)).to.equal(
      fileOf({ 'a 9 (2) 1': 9, 'a 9 1': 9, 'a 10 1': 10, 'b 1': 1, 'b 2': '\n[\n  3,\n]\n', 'b: x 1': 2 }),
    );
    const { ino, mtimeMs } = statSync(project.path(SNAP));
    await project.mocha([], UPDATE);
    expect(statSync(project.path(SNAP))).to.include({ ino, mtimeMs });
  });

  it('fail when new in CI, and are never written there', async () => {
    const project = projectWith(ONE);
    for (const env of [{ CI: 'true' }, { CI: '1', ...UPDATE }]) {
      const { counts, output } = await project.mocha([], env);
      expect(counts).to.equal('0 passing, 1 failing');
      expect(output).to.include('The snapshot "a 1" is not in test/__snapshots__/a.js.snap');
    }
    expect(existsSync(project.path('test/__snapshots__'))).to.equal(false);
  });

  it('fail with a diff on a mismatch, until they are updated', async () => {
    const project = projectWith(ONE, { [SNAP]: fileOf({ 'a 1': 2 }) });
    expect((await project.mocha(['--retries', '2'])).output).to.match(
      /SNAPSHOT_UPDATE=1\.\s+\+ expected - actual\s+-1\s+\+2/,
    );
    const dry = await project.mocha([], { ...UPDATE, SNAPSHOT_DRY: '1', SNAPSHOT_SHOW: '1' });
    expect([dry.counts, project.read(SNAP)]).to.eql(['1 passing', fileOf({ 'a 1': 2 })]);
    expect(dry.output).to.include('Snapshot "a 1":\n1\n');
    await project.mocha([], UPDATE);
    expect(project.read(SNAP)).to.equal(fileOf({ 'a 1': 1 }));
  });

  describe('that are obsolete', () => {
    const stored = fileOf({ 'a 1': 1, 'gone 1': 2 });

    it('are reported, and removed by a complete update', async () => {
      const project = projectWith(ONE, { [SNAP]: stored });
      expect((await project.mocha()).output).to.include(
        `1 obsolete snapshot in ${SNAP}. To remove, run with SNAPSHOT_UPDATE=1:\n  gone 1`,
      );
      expect(project.read(SNAP)).to.equal(stored);
      await project.mocha([], UPDATE);
      expect(project.read(SNAP)).to.equal(fileOf({ 'a 1': 1 }));
    });

    it("go with their file when none is left, while other tools' and other specs' files stay", async () => {
      const others = { 'a.js.jest.snap': '// Jest Snapshot v1\n', 'a.js.b.cjs.snap': stored, 'other.js.snap': stored };
      const files = Object.entries({ ...others, 'a.js.snap': stored, 'a.js.pages.snap': stored }).map(
        ([name, text]) => [`test/__snapshots__/${name}`, text],
      );
      const project = projectWith("it('a', () => {});", { 'test/a.js.b.cjs': '', ...Object.fromEntries(files) });
      await project.mocha(['test/a.js'], UPDATE);
      expect(readdirSync(project.path('test/__snapshots__'))).to.have.members(Object.keys(others));
    });

    const partial = {
      '--grep': ["it('b', () => {});", ['--grep', 'a']],
      '.only': ["it.only('b', () => {});"],
      '.only on a suite': ["describe.only('b', () => it('c', () => {}));"],
      'a skipped test': ["it.skip('b', () => {});"],
      'a skipped suite with no body': ["describe.skip('b');"],
      'a test that skips itself': ["it('b', function () { this.skip(); });"],
      'a failure with --bail': ["it('b', () => { throw new Error(); }); it('c', () => {});", ['--bail']],
      'a failed after hook': ["describe('b', () => { it('c', () => {}); after(() => { throw new Error(); }); });"],
      'a failed root hook': ['after(() => { throw new Error(); });'],
      '--dry-run': ['', ['--dry-run']],
    };
    for (const [name, [more, flags = []]] of Object.entries(partial)) {
      it(`stay after an update with ${name}`, async () => {
        const project = projectWith(ONE + more, { [SNAP]: stored });
        const { counts, output } = await project.mocha(flags, UPDATE);
        expect(counts).to.match(/^[12] passing/);
        expect(output).not.to.include('obsolete');
        expect(project.read(SNAP)).to.equal(stored);
      });
    }
  });

  it('are the same after retries and in parallel as in one serial run', async () => {
    const spec = `${PRELUDE} let attempts = 0;
      it('flaky', () => { const failing = process.env.FLAKY && attempts++ < 2; snapshot(failing ? 'wrong' : 1); if (failing) { snapshot('extra'); throw new Error(); } });
      it('second file', () => snapshot({ name: 'n', file: 'pages' }, __filename.at(-4)));`;
    const filesAfter = async (flags, env) => {
      const project = projectWith('', Object.fromEntries(['a', 'b', 'c'].map((name) => [`test/${name}.js`, spec])));
      expect((await project.mocha(flags, env)).counts).to.equal('6 passing');
      return Object.fromEntries(
        readdirSync(project.path('test/__snapshots__')).map((name) => [
          name,
          project.read(`test/__snapshots__/${name}`),
        ]),
      );
    };
    const serial = await filesAfter([]);
    expect(serial).to.include({
      'b.js.snap': fileOf({ 'flaky 1': 1 }),
      'b.js.pages.snap': fileOf({ 'second file: n 1': '"b"' }),
    });
    expect(await filesAfter(['--retries', '2', '--parallel', '--jobs', '2'], { FLAKY: '1' })).to.eql(serial);
  });

  it('are read anew in each watch run', async () => {
    const spec =
      "it('a', () => require('node:fs').readFileSync('values.txt', 'utf8').split(' ').forEach((n) => snapshot(+n)));";
    const project = projectWith(spec, { 'values.txt': '1' });
    const child = project.start(['--watch']);
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    const runWith = async (values) => {
      output = '';
      if (values) project.write('values.txt', values);
      if (values) child.stdin.write('rs\n');
      while (!/\d passing.*\n(\n| {2}\d failing)/.test(output)) await once(child.stdout, 'data');
      return countsIn(output);
    };
    try {
      expect([await runWith(), await runWith('1 2'), await runWith('1 3')]).to.eql([
        '1 passing',
        '1 passing',
        '0 passing, 1 failing',
      ]);
      expect(project.read(SNAP)).to.equal(fileOf({ 'a 1': 1, 'a 2': 2 }));
    } finally {
      child.kill('SIGKILL');
    }
  });

  it('fail on a mismatch that is caught or not awaited, and do not call it obsolete', async () => {
    const bodies = [
      'try { snapshot(1); } catch {}',
      'snapshot(async () => { await new Promise((resolve) => setTimeout(resolve, 5)); }, []);',
      'return snapshot(async () => 1, []).catch(() => {});',
      'Promise.resolve().then(() => snapshot(1));',
    ];
    const tests = bodies.map((body, index) => `it('${index}', () => { ${body} });`).join('');
    const keys = ['a', 'class A Method b'].flatMap((suite) => bodies.map((_, index) => [`${suite} ${index} 1`, 2]));
    const project = projectWith(
      `describe('a', () => { ${tests} }); describeClass(class A { b() {} }, (d) => d('b', (it) => { ${tests} }));`,
      {
        [SNAP]: fileOf(Object.fromEntries(keys)),
      },
    );
    const { counts, output } = await project.mocha();
    // The last plain test has been reported by the time that its snapshot is taken.
    expect(counts).to.equal('1 passing, 8 failing');
    expect(output.match(/does not match/g)).to.have.length(8);
    expect(output).not.to.include('obsolete');
  });

  for (const flags of [[], ['--parallel', '--jobs', '2']]) {
    it(`are counted in one line when they change ${flags.join(' ')}`, async () => {
      const project = projectWith(`${ONE} it('b', () => snapshot(1));`, {
        'test/b.js': PRELUDE + ONE,
        [SNAP]: fileOf({ 'a 1': 2, 'gone 1': 1 }),
      });
      expect((await project.mocha(flags, UPDATE)).stderr.match(/^Snapshots.*/gm)).to.eql([
        'Snapshots: 2 written, 1 updated, 1 removed.',
      ]);
      expect((await project.mocha(flags, UPDATE)).stderr).to.equal('');
    });
  }

  describe('that are taken after their test', () => {
    // The second test lets the first one's work go on, so that nothing rests on timing.
    const testsWith = (first) => `
      let resume;
      const resumed = new Promise((resolve) => (resume = resolve));
      it('first', ${first});
      it('second', async () => { resume(); await new Promise(setImmediate); snapshot('mine'); });`;
    const SLOW = "async function () { this.timeout(1); await resumed; snapshot('late'); snapshot.calls({}); }";
    const kinds = {
      'a plain test': [(tests) => tests, 'second 1'],
      'a describer': [
        (tests) => `describeClass(class A { b() {} }, (d) => d('b', (it) => { ${tests} }));`,
        'class A Method b second 1',
      ],
    };

    for (const [kind, [wrap, key]] of Object.entries(kinds)) {
      it(`has timed out are not stored, and fail no other: ${kind}`, async () => {
        const project = projectWith(wrap(testsWith(SLOW)));
        for (const env of [{}, { CI: '1' }, UPDATE]) {
          const { counts, stderr } = await project.mocha([], env);
          expect([counts, project.read(SNAP)]).to.eql(['1 passing, 1 failing', fileOf({ [key]: '"mine"' })]);
          expect(stderr).to.match(/first"\n {2}A snapshot was taken after the test had timed out.*\s+.*test\/a\.js:\d/);
        }
      });

      it(`has passed fail the run in that test's name: ${kind}`, async () => {
        const project = projectWith(wrap(testsWith("() => { resumed.then(() => snapshot('late')); }")));
        const { counts, stdout } = await project.mocha();
        expect([counts, project.read(SNAP)]).to.eql(['2 passing, 1 failing', fileOf({ [key]: '"mine"' })]);
        expect(stdout).to.match(/"after all" hook[^]*first":\s+A snapshot was taken after the test had ended/);
      });
    }

    it('has timed out are not stored for its next attempt', async () => {
      const project = projectWith(`
        let resume;
        it('a', async function () {
          const isFirst = !resume;
          if (isFirst) { this.timeout(1); await new Promise((resolve) => (resume = resolve)); }
          else { this.timeout(0); resume(); await new Promise(setImmediate); }
          snapshot(isFirst);
        });`);
      const { counts } = await project.mocha(['--retries', '1']);
      expect([counts, project.read(SNAP)]).to.eql(['1 passing', fileOf({ 'a 1': false })]);
    });

    it('and after the run fail the process', async () => {
      const project = projectWith(
        `it('a', () => { process.once('beforeExit', require('node:async_hooks').AsyncResource.bind(() => snapshot(1))); });`,
      );
      const { code, stderr } = await project.mocha();
      expect(code).not.to.equal(0);
      expect(stderr).to.include('A snapshot was taken after the test had ended');
    });
  });

  it('belong to the running test where a hook started their work', async () => {
    const project = projectWith(`describeClass(class A { b() {} }, (d) => d('b', (it) => {
      const starts = [];
      let taken;
      const wait = (name) => new Promise((resolve) => starts.push(resolve)).then(() => snapshot(name));
      before(() => void wait('all'));
      beforeEach(() => void (taken = wait('each')));
      it('c', () => { starts.forEach((start) => start()); return taken; });
    }));`);
    await project.mocha();
    expect(project.read(SNAP)).to.equal(fileOf({ 'class A Method b c 1': '"all"', 'class A Method b c 2': '"each"' }));
  });

  it('show nothing of what follows a test through its promises and timers', async () => {
    const old = `${HEADER.replace('v3', 'v1')}\nexports[\`a 1\`] = \`\n[\n  Promise {},\n]\n\`;\n`;
    const project = projectWith(
      `it('a', () => snapshot([Promise.resolve()]));
      it('b', () => {
        const timer = setTimeout(() => {});
        clearTimeout(timer);
        const resource = Object.assign(new (require('node:async_hooks').AsyncResource)('a'), { id: 1 });
        for (const file of ['v2', 'v3']) snapshot({ file }, [timer, resource]);
      });`,
      { [SNAP]: old, [SNAP.replace('.snap', '.v2.snap')]: HEADER.replace('v3', 'v2') },
    );
    expect([(await project.mocha()).counts, project.read(SNAP)]).to.eql(['2 passing', old]);
    for (const file of ['v2', 'v3']) {
      const stored = project.read(SNAP.replace('.snap', `.${file}.snap`));
      expect(stored).to.include('AsyncResource {\n    "id": 1,\n  }').and.not.include('kResourceStore');
    }
  });

  it('take serialisers, the latest first', async () => {
    const project = projectWith(`
      for (const name of ['old', 'new']) snapshot.addSerializer({ test: (value) => value instanceof Blob, print: (blob, print) => name + print(blob.size) });
      it('a', () => snapshot([new Blob(['ab'])]));`);
    await project.mocha();
    expect(project.read(SNAP)).to.equal(fileOf({ 'a 1': '\n[\n  new2,\n]\n' }));
  });

  it('of calls keep a stub that was restored, and warn where there is none', async () => {
    const project = projectWith(`describeClass(class A { b(go) { if (go) this.c(1); } c() {} }, (d) => d('b', (it) => {
      it('restores', (target) => { sinon.stub(target, 'c'); target.b(true); sinon.restore(); snapshot.calls(target); });
      it('has none', (target) => snapshot.calls(target));
    }));`);
    expect((await project.mocha()).stderr.match(/warning in .*\n.*/g)).to.eql([
      'warning in "class A Method b has none"\n  snapshot.calls found no stub at all, so it checks nothing.',
    ]);
    expect(project.read(SNAP)).to.include('restores 1`] = `c(1)`');
  });

  it('warn once per class of private state, unless a serialiser or toJSON stands for it', async () => {
    const project = projectWith(`
      class Account { #balance = 1; owner = 'ada'; }
      class Declined extends Error { #code = 1; }
      class Shown { #n = 1; id = 1; }
      class Money { #cents = 1; id = 1; toJSON() { return this.#cents; } }
      class Cached { id = 1; save(cache) { cache.set(this.id, 1); } }
      class Quiet { #n = 1; id = 1; a() {} }
      snapshot.addSerializer({ test: (value) => value instanceof Shown, print: () => 'shown' });
      for (const title of 'ab') it(title, () => snapshot([
        new Account(), new Declined('no'), new Shown(), new Money(), new Cached(), new URL('a:b'), fake(Quiet),
      ]));
      describeClass(Quiet, { warnings: 'off' }, (d) => d('a', (it) => it('b', (target) => snapshot(target))));`);
    for (const stored of [HEADER, HEADER.replace('v3', 'v2'), HEADER.replace('v3', 'v1')]) {
      project.write(SNAP, stored);
      const { counts, stderr } = await project.mocha();
      expect(counts).to.equal('3 passing');
      expect(stderr.match(/(?<=warning on the snapshots of ).*/g)).to.eql(['Account', 'Declined']);
      expect(stderr).to.match(/private state, which cannot be read.*\s+.*snapshot\.addSerializer/);
    }
  });

  it('refuse two tests with one title, by name', async () => {
    const { counts, output } = await projectWith(
      "describe('a', () => it('b c', () => snapshot('x', 1))); describe('a b', () => it('c', () => snapshot(1)));",
    ).mocha();
    expect(counts).to.equal('1 passing, 1 failing');
    expect(output).to.match(/same title, "a b c"\. Rename one of them:\s+a > b c\s+a b > c/);
  });

  it('replace a file in one step, so that a reader of the old one sees it whole', async () => {
    const project = projectWith(ONE, { [SNAP]: fileOf({ 'a 1': 2 }) });
    linkSync(project.path(SNAP), project.path('old'));
    await project.mocha([], UPDATE);
    expect([project.read('old'), project.read(SNAP)]).to.eql([fileOf({ 'a 1': 2 }), fileOf({ 'a 1': 1 })]);
  });

  it('keep the mode of a file, and a link to it', async () => {
    const project = projectWith(ONE, { 'kept/a.snap': fileOf({ 'a 1': 2 }) });
    chmodSync(project.path('kept/a.snap'), 0o660);
    mkdirSync(project.path('test/__snapshots__'));
    symlinkSync(project.path('kept/a.snap'), project.path(SNAP));
    await project.mocha([], UPDATE);
    expect(project.read('kept/a.snap')).to.equal(fileOf({ 'a 1': 1 }));
    expect([statSync(project.path(SNAP)).mode & 0o777, readdirSync(project.path('kept'))]).to.eql([0o660, ['a.snap']]);
  });

  it('are written where only a preloaded file can find packages, as under Yarn PnP', async () => {
    const project = createProject({
      'resolver.js': `
        const Module = require('node:module');
        const pathsOf = Module._nodeModulePaths;
        Module._nodeModulePaths = (from) => [...pathsOf(from), ${JSON.stringify(join(ROOT, 'node_modules'))}];`,
      'test/a.js': `
        const { snapshot } = require('../copy/snapshot.js');
        require('../copy/index.js').describeClass(class A { b() {} }, (d) => d('b', (it) => { ${ONE} }));`,
    });
    cpSync(join(ROOT, 'dist'), project.path('copy'), { recursive: true });
    const { counts } = await project.mocha([], { NODE_OPTIONS: '-r ./resolver.js' });
    expect([counts, project.read(SNAP)]).to.eql(['1 passing', fileOf({ 'class A Method b a 1': 1 })]);
  });

  const unusable = {
    'is cut off': [fileOf({ 'a 1': '\n1\n' }).slice(0, -4), ':3, .*\\s+It is damaged: this text never ends'],
    'is empty': ['', ':1, .*\\s+It is damaged'],
    'holds code': [`${HEADER}process.exit(0);`, ':2, .*\\s+It is damaged'],
    'holds an expression': [fileOf({ 'a 1': '${process.exit(0)}' }), ':3, .*\\s+It is damaged: an escape'],
    'repeats a key': [fileOf({ 'a 1': 1 }) + fileOf({ 'a 1': 2 }).slice(HEADER.length), ':5, .*\\s+.* is there twice'],
    'has a conflict inside a value': [
      fileOf({ 'a 1': '\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> other\n' }),
      ':4, .*\\s+It has a merge conflict',
    ],
    'has a newer version': [fileOf({ 'a 1': 1 }).replace('v3', 'v4'), ':1, .*\\s+It has format version 4.*Upgrade'],
  };
  for (const [name, [text, message]] of Object.entries(unusable)) {
    it(`leave a file untouched that ${name}, even in an update`, async () => {
      const project = projectWith(ONE, { [SNAP]: text });
      const { counts, output } = await project.mocha([], UPDATE);
      expect([counts, project.read(SNAP)]).to.eql(['0 passing, 1 failing', text]);
      expect(output).to.match(new RegExp(`a\\.js\\.snap${message}`));
    });
  }

  it('stay beside a TypeScript source, whether it is loaded or compiled', async () => {
    const project = projectWith('', {
      'src/loaded.ts': `${PRELUDE} const n: number = 1; it('a', () => snapshot(n));`,
      'src/compiled.ts': '',
      'out/compiled.js': `${PRELUDE}${ONE}\n//# sourceMappingURL=compiled.js.map\n`,
      'out/compiled.js.map': '{ "version": 3, "sources": ["../src/compiled.ts"], "mappings": "" }',
    });
    await project.mocha(['-r', 'tsx/cjs', 'src/loaded.ts', 'out/compiled.js']);
    expect(readdirSync(project.path('src/__snapshots__'))).to.eql(['compiled.ts.snap', 'loaded.ts.snap']);
  });

  it('work in a describer without register, where calls are in order across sandboxes', async () => {
    const project = createProject({
      'test/a.js': `${PRELUDE}
        class Mailer { send() {} }
        class Shop {
          #ledger;
          constructor(ledger) { this.#ledger = ledger; this.mailer = sinon.createStubInstance(Mailer); }
          sell() { this.price(1); this.price(2); this.mailer.send('a'); this.#ledger.post(); this.price(3); }
          price() {}
        }
        const ledger = fake('ledger');
        describeClass(Shop, () => new Shop(ledger), (describeMethod) => describeMethod('sell', (it) => {
          it('calls', (target) => {
            sinon.stub(target, 'price');
            sinon.createSandbox().stub(ledger, 'post');
            target.sell();
            snapshot.calls(target);
          });
          it('is idle', (target) => snapshot.calls(target));
          it('is unmocked', (target) => snapshot(() => target.sell(), []));
        }));
        describe('plain', () => it('test', () => snapshot(1)));`,
    });
    const { counts, output } = await project.mocha();
    expect(counts).to.equal('2 passing, 2 failing');
    expect(output).to.include('price not mocked yet').and.include('--require mocha-solitary/register');
    expect(project.read(SNAP)).to.equal(
      fileOf({
        'class Shop Method sell calls 1': '\nprice(1)\nprice(2)\nmailer.send("a")\nledger.post()\nprice(3)\n',
        'class Shop Method sell is idle 1': '(no calls)',
      }),
    );
  });

  it('refuse what would make a snapshot that checks nothing', async () => {
    const refusals = {
      'snapshot()': 'got 0 arguments',
      'snapshot(Promise.resolve(1))': 'Await it first',
      'snapshot(Math.abs)': 'no inputs',
      'snapshot(1, 2)': 'takes its options as an object',
      "snapshot({ file: '../x' }, 1)": 'a plain name without a folder',
      'snapshot({ mask: { id: 5 } }, {})': 'an object of classes, patterns or sinon matchers',
      'snapshot.addSerializer({})': 'the functions test and serialize',
      'snapshot.calls()': 'needs the target',
      'const o = { a: sinon.stub(), b: sinon.createSandbox().stub() }; o.a(); o.b(); snapshot.calls(o)':
        'cannot be put in order',
    };
    const project = projectWith(
      Object.keys(refusals)
        .map((code, index) => `it('${index}', () => { ${code} });`)
        .join(''),
    );
    const { counts, output } = await project.mocha();
    expect(counts).to.equal('0 passing, 9 failing');
    for (const message of Object.values(refusals)) expect(output).to.include(message);
  });
});

import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect } from 'chai';
import fc from 'fast-check';
import { Capture } from '../../../src/scaffold/run/capture.js';
import { Secrets, secretsInEnvironment, secretsInValues } from '../../../src/scaffold/run/secrets.js';
import { blockIn, createRunProject, PATIENCE } from './scaffolding.js';

describe('nothing happens twice', function () {
  this.timeout(PATIENCE);
  let project,
    output,
    connections = 0;

  before(async () => {
    const server = createServer((socket) => (connections++, socket.resume().end()));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    project = createRunProject({}, 'unsafe');
    ({ output } = await project.scaffold(['src', '--', 'node', 'main.js', String(server.address().port)]));
    await project.mocha(['test/worker.spec.js']);
    server.close();
  });

  for (const name of ['constructed', 'write', 'quiet', 'later', 'spawn', 'saved', 'loaded']) {
    it(`writes ${name}.log once`, () => void expect(project.read(`${name}.log`)).to.equal('x'));
  }

  it('connects once', () => void expect(connections).to.equal(1));

  it('stops an effect that only the replay comes to, even where the code catches that', () => {
    expect(existsSync(project.path('unseen.log'))).to.equal(false);
    expect(output).to.include('Skipped writeOnce: it reaches the disk (appendFileSync).');
  });

  it('names each effect', () => {
    expect(output).to.include('Skipped writeLater: it reaches the disk (appendFileSync).');
    expect(output).to.include('Skipped call: it reaches the network (connect).');
    expect(output).to.include('Skipped spawn: it starts a process (execFileSync).');
    expect(output).to.include('Skipped quit: it ends a process (exit).');
    expect(output).to.include('Skipped shout: its file cannot be loaded for a test: it reaches the disk');
  });

  it('tests what reaches the disk only through a stub, or only prints', () => {
    const spec = project.read('test/worker.spec.js');
    expect(spec).to.include('return Object.create(Worker.prototype);');
    expect(blockIn(spec, 'save')).to.include("stub(disk, 'save').withArgs('x').returns('saved');");
    expect(blockIn(spec, 'print')).to.include("expect(target.print('printed')).to.equal(7);");
  });

  it('loses only the test whose replay hangs or ends the process', () => {
    expect(output).to.include('Worker: 2 tests, for 2 of 12 methods.');
    expect(output).to.include('Skipped spin: its replay hangs.');
    expect(output).to.include('Skipped wait: its replay waits for something that never comes.');
    expect(output).to.include('Skipped die: its replay ends the process.');
  });

  it('says what to do about a method that got no test', () => {
    expect(output).to.include('Write the missing tests by hand');
  });
});

describe('no secret is written', function () {
  this.timeout(PATIENCE);

  describe('by a run', () => {
    // In halves, so that the files of the project do not hold them.
    const halves = {
      variable: ['Zq8w', 'Xk2Lp0Rt'],
      key: ['hunter', '-two-22'],
      parameter: ['Vb7n', 'Mm41Qa'],
      url: ['s3cr', 'etPass'],
    };
    const whole = Object.values(halves).map((parts) => parts.join(''));
    const code = (name) => halves[name].map((half) => `'${half}'`).join(' + ');
    let project, spec, output;

    before(async () => {
      project = createRunProject({
        'src/gate.js': `
          const KEY = process.env.SHOP_API_KEY;
          exports.Gate = class Gate {
            note(text) { return 'noted ' + text; }
            enter({ user }) { return /^[a-z]{6}-[a-z]{3}-\\d\\d$/.test(user.password) ? this.note(user.password) : 'no'; }
            sign(accessToken) { return { header: 'Bearer ' + accessToken }; }
            open(url) { return url.length; }
            own() { return { text: 'key ' + KEY, size: 1 }; }
          };`,
        'main.js': `
          const fs = require('fs');
          const gate = new (require('./src/gate').Gate)();
          gate.note('before it is known: ' + ${code('parameter')} + process.env.SHOP_API_KEY);
          gate.enter({ user: { password: ${code('key')} } });
          gate.sign(${code('parameter')});
          gate.open('postgres://ada:' + ${code('url')} + '@db/shop');
          gate.own();
          fs.cpSync('.tmp', 'records', { recursive: true });`,
      });
      ({ output } = await project.scaffold(['src/gate.js', '--', 'node', 'main.js'], { SHOP_API_KEY: whole[0] }));
      spec = project.read('test/gate.spec.js');
    });

    it('into the spec, the output or the records', () => {
      const files = project.filesBelow().filter((name) => statSync(project.path(name)).isFile());
      expect(files.filter((name) => name.startsWith('records'))).to.have.length.above(1);
      const all = output + files.map((name) => readFileSync(project.path(name), 'latin1')).join();
      for (const secret of whole) expect(all).not.to.include(secret);
    });

    it('and checks on a stand-in go the same way', () => {
      expect(output).to.include('Gate: 5 tests, for 5 of 5 methods.');
      const [, standIn] = /password: '([a-z]{6}-[a-z]{3}-\d\d)'/.exec(spec);
      expect(blockIn(spec, 'enter')).to.include(`withArgs('${standIn}').returns('noted ${standIn}')`);
    });

    it('and one that the code fetches itself is checked by its type', () => {
      expect(blockIn(spec, 'own')).to.include("expect(result.text).to.be.a('string');");
    });
  });

  it('under the names that suggest one, and no others', () => {
    const value = {
      apiKey: 'a1',
      client_secret: 'a2',
      credentials: { user: 'a3', list: ['a4'] },
      refreshTokens: ['a5'],
      Authorization: 'Bearer a6',
      stripeKey: 'a7bcdefgh1234',
      token: { value: 'a8bcdefgh1234', scope: 'read' },
      privateKey: Buffer.from('a9'),
      author: 'ada',
      tokenType: 'bearer',
      cacheKey: 'users',
      passenger: 'bob',
    };
    expect(secretsInValues([new Capture().take(value)]).map((text) => text.slice(0, 2))).to.have.members([
      'a1',
      'a2',
      'a3',
      'a4',
      'a5',
      'a6',
      'a7',
      'a8',
      'a9',
    ]);
    const variables = {
      PWD: '/home/ada1/shop2024',
      STRIPE_KEY: 'b1',
      AUTH_TOKEN: 'b2',
      USE_AUTH: 'true',
      HOME: '/root',
    };
    expect(secretsInEnvironment(Object.entries(variables))).to.eql(['b1', 'b2']);
  });

  it('as a stand-in has the length and the kinds of character of its secret', () => {
    const kinds = (text) => text.replace(/[a-z]/g, 'a').replace(/[A-Z]/g, 'A').replace(/\d/g, '0');
    const secret = fc.string({ minLength: 8 }).filter((text) => /[a-z\d]/i.test(text));
    const property = fc.property(fc.uniqueArray(secret, { minLength: 1 }), (all) => {
      const secrets = new Secrets(all);
      for (const each of all) {
        expect(secrets.hide(each)).not.to.equal(each);
        expect(kinds(secrets.hide(each))).to.equal(kinds(each));
      }
      expect(new Set(all.map((each) => secrets.hide(each))).size).to.equal(all.length);
    });
    fc.assert(property, { seed: 21 });
  });

  it('in an encoded form, or inside another secret', () => {
    const secrets = new Secrets(['open sesame 42', 'v1:open sesame 42']);
    const standIn = secrets.hide('open sesame 42');
    expect(secrets.hide(btoa('open sesame 42'))).to.equal(btoa(standIn));
    expect(secrets.hide('?p=open+sesame+42')).to.equal(`?p=${standIn.replaceAll(' ', '+')}`);
    expect(secrets.hide('v1:open sesame 42').slice(3)).to.equal(standIn);
  });
});

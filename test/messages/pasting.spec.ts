import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { failureOf, method } from '../support/outcomes.js';
import { createProject, ROOT } from '../support/project.js';

const SOURCE = `
  class Document {
    validate(): void {}
  }
  const own = Symbol('own');
  function compile() {
    return class model extends Document {
      constructor(private readonly db: { user: { find(): void } }) { super(); }
      run(way: string): void {
        if (way === 'private') this.round();
        if (way === 'super') super.validate();
        if (way === 'static') model.find();
        if (way === 'fake') this.db.user.find();
        if (way === 'symbol') this[own]();
      }
      override validate(): void {}
      private round(): void {}
      [own](): void {}
      static find(): void {}
    };
  }
  export const User = compile();`;
const WAYS = ['private', 'super', 'static', 'fake', 'symbol'];

const specWith = (lines, blocks = []) => `
  import { describeClass } from 'mocha-solitary';
  import sinon from 'sinon';
  import { User } from './user';
  describeClass(User, { exhaustive: true }, (describeMethod) => {
    describeMethod('run', (it) => {
      ${WAYS.map((way, index) => `it('${way}', (user) => { ${lines[index] ?? ''} user.run('${way}'); });`).join('\n')}
    });
    ${blocks.join('\n')}
  });`;

describe('the lines that messages offer', () => {
  it('compile and work when pasted into a TypeScript spec', async () => {
    const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: ['node'] };
    const project = createProject({
      'user.ts': SOURCE,
      'a.spec.ts': specWith([]),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    const run = () => project.mocha(['-r', 'tsx/cjs', 'a.spec.ts']);
    const { output } = await run();
    const blocks = output.match(/describeMethod\S*\('.*/g);
    project.write('a.spec.ts', specWith(output.match(/sinon\.stub.*/g), blocks));

    expect(blocks).to.include("describeMethod.private('round', (it) => {});");
    const tsc = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    expect(tsc.stdout).to.equal('');
    const { output: after } = await run();
    expect(after).to.include('5 passing').and.not.include('not mocked');
  });

  it('offer keepDeep for a call from inside a kept method or a real accessor, and not from a callback', async () => {
    class Row {
      run(way) {
        return way === 'callback' ? this.each(() => this.get()) : this[way]?.();
      }
      each(visit) {
        return visit ? visit() : this.get();
      }
      get title() {
        return this.get();
      }
      get() {}
    }
    const lastLine = async (way) =>
      (await failureOf(method(Row, 'run', { keep: ['each'] }, (target) => target.run(way)))).message.split('\n').at(-1);
    expect(await lastLine('each')).to.equal(
      "  It came from inside each, which is real. Leave all that it calls real with { keepDeep: ['each'] }.",
    );
    expect(await lastLine('title')).to.include('inside the real accessor title.');
    expect(await lastLine('callback')).not.to.include('keepDeep');
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { MOCHA, passesIn, project, REPO, run } from './projects.mjs';

const page = readFileSync(join(REPO, 'docs/frameworks.md'), 'utf8');
const recipes = Object.fromEntries(
  [...page.matchAll(/^```ts (\w+)\.mts\n([^]*?)^```$/gm)].map(([, name, code]) => [name, code]),
);
const UNMOCKED = {
  nestjs: 'users.count',
  sequelize: 'save',
  mongoose: 'save',
  mobx: 'persist',
  rxjs: 'format',
  lit: 'step',
};

describe('the recipes for frameworks', () => {
  let folder;

  before(() => {
    folder = project('frameworks');
    for (const [name, code] of Object.entries(recipes)) {
      writeFileSync(join(folder, `${name}.mts`), code);
      writeFileSync(join(folder, `${name}-unstubbed.mts`), code.replace(/^ +stub\(.*\n/m, ''));
    }
    writeFileSync(join(folder, 'mobx-safe.mts'), recipes.mobx.replace(/^configure.*/m, ''));
    writeFileSync(
      join(folder, 'strict.cjs'),
      "require('mocha-solitary').configure({ strict: true, warnings: 'fail' });",
    );
    const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', skipLibCheck: true, ...decorators };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.mts'] }));
    run(folder, ['node_modules/.bin/tsc']);
  });

  const mocha = (spec, flags, status) => run(folder, [process.execPath, ...MOCHA, ...flags, `${spec}.mjs`], { status });

  for (const [name, member] of Object.entries(UNMOCKED)) {
    it(`pass with their stub, and fail without: ${name}`, () => {
      expect(passesIn(mocha(name, ['--require', './strict.cjs']))).to.equal(name === 'nestjs' ? 2 : 1);
      expect(mocha(`${name}-unstubbed`, [], 1)).to.include(`NotMockedError: ${member} not mocked yet`);
    });
  }

  it('tell a MobX user of safeDescriptors', () => {
    expect(mocha('mobx-safe', [], 1)).to.match(/Cannot guard persist of Cart: MobX[^]*safeDescriptors: false/);
  });
});

import { join } from 'node:path';
import { expect } from 'chai';
import { createProject, ROOT } from '../support/project.js';

// On the source and not the build, so that the mutation test reaches it.
describe('a parallel worker', () => {
  it("loses no result when a failure's value is a fake", async () => {
    // Compared with a number, since Mocha turns the two sides of a diff into text before it sends them.
    const spec = `
      const { fake, getFakeInstance } = require(${JSON.stringify(join(ROOT, 'src/index.ts'))});
      const { expect } = require('chai');
      class Doc { pages = 2; serialize() { throw new Error('real'); } }
      it('fake', () => { expect(fake('log', { level: 3 })).to.equal(1); });
      it('instance', () => { expect(getFakeInstance(Doc)).to.equal(1); });
      it('guards another', () => { expect(() => getFakeInstance(Doc).serialize()).to.throw('not mocked yet'); });
      it('guards', () => { expect(() => fake('log').serialize()).to.throw('log.serialize not mocked yet'); });`;
    const flags = '-r tsx/cjs -R json --parallel --jobs 2'.split(' ');
    const { passes, failures } = JSON.parse((await createProject({ 'test/a.js': spec }).mocha(flags)).output);
    expect(passes).to.have.length(2);
    expect(failures.map(({ err }) => err.actual)).to.eql([{ level: 3 }, { pages: 2 }]);
  });
});

import { join } from 'node:path';
import { expect } from 'chai';
import { createProject, ROOT } from '../support/project.js';

// On the source and not the build, so that the mutation test reaches it.
describe('a parallel worker', () => {
  it("loses no result when a failure's value is a fake", async () => {
    const spec = `
      const { fake, getFakeInstance } = require(${JSON.stringify(join(ROOT, 'src/index.ts'))});
      const { expect } = require('chai');
      class Doc { pages = 2; serialize() { throw new Error('real'); } }
      it('fake', () => { expect(fake('log', { level: 3 })).to.eql({}); });
      it('instance', () => { expect(getFakeInstance(Doc)).to.eql({}); });
      it('guards another', () => { expect(() => getFakeInstance(Doc).serialize()).to.throw('not mocked yet'); });
      it('guards', () => { expect(() => fake('log').serialize()).to.throw('log.serialize not mocked yet'); });`;
    const { counts, output } = await createProject({ 'test/a.js': spec }).mocha([
      '-r',
      'tsx/cjs',
      '--parallel',
      '--jobs',
      '2',
    ]);
    expect(counts).to.equal('2 passing, 2 failing');
    expect(output).to.include('"level": 3').and.include('"pages": 2');
  });
});

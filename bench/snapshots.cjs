// The spec file of the snapshot benchmark, which copies it to a temporary folder.
const { snapshot } = require(process.env.SNAPSHOT_ENTRY);

describe('snapshots', () => {
  for (let index = 0; index < process.env.TESTS; index++) {
    it(`test ${index}`, () => snapshot({ index, tags: ['a', 'b'] }));
  }
});

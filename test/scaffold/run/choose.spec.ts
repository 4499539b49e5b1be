import { expect } from 'chai';
import fc from 'fast-check';
import { choose } from '../../../src/scaffold/run/choose.js';
import { thingOf } from '../../../src/scaffold/run/recording.js';

const sceneOf = (behaviours, text = '', isExact = true) => ({
  behaviours,
  isExact,
  args: [text],
  self: thingOf('object'),
  given: [],
  calls: [],
  outcome: {},
});

describe('choosing tests', () => {
  it('shows every behaviour, and keeps no test that adds none', () => {
    const scene = fc.tuple(fc.subarray([...'abcdefgh'], { minLength: 1 }), fc.string()).map((each) => sceneOf(...each));
    const shownBy = (scenes) => new Set(scenes.flatMap(({ behaviours }) => behaviours)).size;
    const property = fc.property(fc.array(scene), (scenes) => {
      const chosen = choose(scenes);
      expect(shownBy(chosen)).to.equal(shownBy(scenes));
      for (const each of chosen) expect(shownBy(chosen.filter((other) => other !== each))).to.be.below(shownBy(scenes));
    });
    fc.assert(property, { seed: 21 });
  });

  it('takes the shorter of two twins, unless its replay strayed from the run', () => {
    const [long, short, strayed] = [sceneOf(['a'], 'x'.repeat(300)), sceneOf(['a']), sceneOf(['a'], '', false)];
    expect(choose([long, short])).to.eql([short]);
    expect(choose([strayed, long])).to.eql([long]);
  });
});

const assert = require('node:assert');
const { LRUCache } = require('../src');

describe('a cache', () => {
  let cache;
  beforeEach(() => {
    cache = new LRUCache({ max: 2, fetchMethod: async (key) => key.length });
    cache.set('a', 1).set('b', 2);
  });

  it('forgets the oldest', () => {
    cache.get('a');
    cache.set('c', 3);
    assert.deepEqual([cache.has('a'), cache.has('b'), cache.peek('c')], [true, false, 3]);
  });

  it('lists what it has', () => {
    assert.deepEqual(
      [[...cache.keys()], [...cache.values()], cache.find((value) => value < 2)],
      [['b', 'a'], [2, 1], 1],
    );
  });

  it('removes', () => assert.deepEqual([cache.delete('b'), cache.pop(), cache.clear()], [true, 1, undefined]));

  it('fetches', async () => assert.equal(await cache.fetch('four'), 4));

  it('is restored', () => {
    const copy = new LRUCache({ max: 2 });
    copy.load(cache.dump());
    assert.equal(copy.get('b'), 2);
  });
});

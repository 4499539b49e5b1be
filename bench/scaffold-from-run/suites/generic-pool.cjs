const assert = require('node:assert');
const { setTimeout } = require('node:timers/promises');
const { createPool } = require('../index');

describe('a pool', () => {
  let pool;
  const open = (options, more) => {
    let count = 0;
    return (pool = createPool({ create: async () => ({ id: ++count }), destroy: async () => {}, ...more }, options));
  };
  afterEach(() => pool.drain().then(() => pool.clear()));

  it('lends a resource again', async () => {
    const first = await open({ max: 1 }).acquire();
    const waiting = pool.acquire();
    assert.ok(pool.isBorrowedResource(first));
    await pool.release(first);
    assert.equal(await waiting, first);
    await pool.release(first);
  });

  it('serves the urgent first', async () => {
    open({ max: 1, priorityRange: 2 });
    const order = [];
    await Promise.all([1, 0].map((priority) => pool.use(async () => order.push(priority), priority)));
    assert.deepEqual(order, [0, 1]);
  });

  it('gives up waiting', async () => {
    const only = await open({ max: 1, acquireTimeoutMillis: 500 }).acquire();
    await assert.rejects(pool.acquire(), /timed out/);
    await pool.destroy(only);
  });

  it('replaces what is broken', async () => {
    open({ min: 1, testOnBorrow: true }, { validate: async ({ id }) => id > 1 });
    await pool.ready();
    assert.equal(await pool.use(async ({ id }) => id), 2);
  });

  it('evicts what is idle', async () => {
    await open({ evictionRunIntervalMillis: 5, idleTimeoutMillis: 1 }).use(async () => {});
    while (pool.size > 0) await setTimeout(10);
    await assert.rejects(pool.release({}), /not currently part/);
  });
});

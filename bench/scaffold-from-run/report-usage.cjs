// Preloaded, it leaves the times and the memory of the process in usage.jsonl.
const { appendFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    const ms = performance.now();
    globalThis.gc();
    const usage = {
      ms,
      cpu: (user + system) / 1000,
      peak: process.resourceUsage().maxRSS * 1024,
      heap: process.memoryUsage().heapUsed,
    };
    appendFileSync('usage.jsonl', `${JSON.stringify(usage)}\n`);
  });
}

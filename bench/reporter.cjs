// Prints only what the benchmark reads, so that a terminal's speed is not measured.
module.exports = function Reporter(runner) {
  process.once('exit', () => {
    const { passes, failures } = runner.stats;
    const runMs = performance.now() - startedAt;
    console.log(JSON.stringify({ passes, failures, runMs, peakKiB: process.resourceUsage().maxRSS }));
  });
  const startedAt = performance.now();
};

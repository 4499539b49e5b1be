// As a watched command, it runs Node with its arguments three times unwatched and three times watched, in turns.
const { execFileSync } = require('node:child_process');

for (let round = 0; round < 3; round++) {
  for (const env of [{ ...process.env, NODE_OPTIONS: '' }, process.env]) {
    execFileSync(process.execPath, process.argv.slice(2), { env, stdio: 'inherit' });
  }
}

// Usage: node many-calls.cjs COUNT
const { Counter } = require('./src/counter');

async function main(count) {
  const counter = new Counter({ save: async (entry) => entry.id });
  for (let id = 0; id < count; id++) await counter.add({ id, name: `entry ${id}`, tags: ['a', 'b'] });
}

void main(Number(process.argv[2]));

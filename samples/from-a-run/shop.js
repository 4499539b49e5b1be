// The run: it uses the class with real collaborators, and asserts nothing. checkout.spec.js came of it, unedited:
//
//   npx mocha-solitary scaffold checkout.js --out checkout.spec.js -- node shop.js
const { Checkout } = require('./checkout');
const { Declined } = require('./declined');

const cards = {
  async charge(card, cents) {
    if (cents > card.limit) throw new Declined('Over the limit');
    return { number: card.number, cents };
  },
};
const mailer = { send: async (to, receipt) => console.log(`To ${to}: ${receipt.cents} cents`) };
const ada = { name: 'Ada', email: 'ada@example.com', card: { number: '4242', limit: 10_000 } };

async function main() {
  const checkout = new Checkout(cards, mailer);
  await checkout.pay(ada, [1200, 800]);
  await checkout.pay(ada, [6000]);
  await checkout.pay(ada, [9000, 9000]);
}

void main();

const { Declined } = require('./declined');

class Checkout {
  paid = 0;

  constructor(cards, mailer) {
    this.cards = cards;
    this.mailer = mailer;
  }

  async pay(customer, prices) {
    const cents = this.total(prices);
    try {
      const receipt = await this.cards.charge(customer.card, cents);
      await this.mailer.send(customer.email, receipt);
    } catch (error) {
      if (error instanceof Declined) return 'declined';
      throw error;
    }
    this.paid += cents;
    return 'paid';
  }

  total(prices) {
    const sum = prices.reduce((a, b) => a + b, 0);
    return sum >= 5000 ? sum : sum + 499;
  }
}

module.exports = { Checkout };

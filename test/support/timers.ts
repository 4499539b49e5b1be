// In a file of its own, as a user's class is.
export class Billing {
  charged = 0;
  refund = () => this.charged--;
  constructor(readonly gateway) {}
  start(name = 'charge', ms = 5) {
    setTimeout(() => this[name](), ms);
  }
  startOnGateway() {
    setTimeout(() => this.gateway.pay(), 5);
  }
  charge() {
    this.charged++;
  }
  pay() {
    this.gateway.pay();
  }
  async close() {
    await new Promise((resolve) => setTimeout(resolve, 1));
    this.charge();
  }
}

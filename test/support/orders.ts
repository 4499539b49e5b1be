/** A new class each time, so that no test sees what another did to it. */
export function createOrders() {
  return class Orders {
    total() {
      return this.subtotal() + Orders.tax();
    }
    subtotal() {
      return 10;
    }
    static tax() {
      return 2;
    }
    static rate() {
      return this.tax() / 10;
    }
  };
}

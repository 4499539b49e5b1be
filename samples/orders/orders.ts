import { money } from './money';

export interface Line {
  price: number;
  quantity: number;
}

export interface Ledger {
  post(account: string, amount: number): Promise<string>;
}

export class Mailer {
  send(to: string, text: string): void {
    console.log(`To ${to}: ${text}`);
  }
}

export class Orders {
  constructor(
    private readonly ledger: Ledger,
    private readonly mailer: Mailer,
  ) {}

  async place(customer: string, lines: Line[]): Promise<string> {
    const total = this.total(lines);
    const receipt = await this.ledger.post(customer, total);
    this.confirm(customer, total);
    return receipt;
  }

  total(lines: Line[]): number {
    const subtotal = this.subtotal(lines);
    return subtotal + Orders.tax(subtotal);
  }

  subtotal(lines: Line[]): number {
    if (lines.length === 0) throw new RangeError('An order needs a line');
    return lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  }

  confirm(customer: string, total: number): void {
    this.mailer.send(customer, `We have charged you ${money.format(total)}.`);
  }

  static tax(amount: number): number {
    return money.round(amount * 0.2);
  }
}

export const money = {
  round(amount: number): number {
    return Math.round(amount * 100) / 100;
  },
  format(amount: number): string {
    return `€${money.round(amount).toFixed(2)}`;
  },
};

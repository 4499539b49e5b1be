export interface Carrier {
  label: string;
  baseFee: number;
}

export class Shipping {
  constructor(private readonly carrier: Carrier) {}

  quote(country: string, kilos: number): number {
    return this.carrier.baseFee + this.zone(country) * this.billedKilos(kilos);
  }

  zone(country: string): number {
    return { DE: 1, FR: 2, PT: 3 }[country] ?? 5;
  }

  billedKilos(kilos: number): number {
    if (kilos <= 0) throw new RangeError('A parcel must weigh something');
    return Math.ceil(kilos * 2) / 2;
  }
}

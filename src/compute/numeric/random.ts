/** Seeded pseudo-random numbers for simulated data, by Doty-Humphrey's small fast counting generator (SFC32). */
export class Random {
  private a = 0;
  private b: number;
  private c = 0;
  private counter = 1;

  constructor(seed: number) {
    this.b = seed >>> 0;
    // The first outputs of near seeds are alike.
    for (let i = 0; i < 15; i++) this.uniform();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const output = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + output) | 0;
    return ((output >>> 0) + 0.5) / 2 ** 32;
  }

  /** By the Box-Muller transform. */
  normal(mean = 0, standardDeviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(this.uniform()));
    return mean + standardDeviation * radius * Math.cos(2 * Math.PI * this.uniform());
  }

  exponential(rate: number): number {
    return -Math.log(this.uniform()) / rate;
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.uniform() * choices.length)];
  }
}

/** A seeded source of random choices, on the 32-bit generator SplitMix. */
export class Random {
  private state = 0;

  constructor(seed: string) {
    for (const character of seed) this.state = (Math.imul(this.state, 1_000_003) + character.charCodeAt(0)) | 0;
  }

  /** In (0, 1). */
  uniform() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  }

  normal() {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Both ends included. */
  integer(lowest: number, highest: number) {
    return lowest + Math.floor(this.uniform() * (highest - lowest + 1));
  }

  chance(probability: number) {
    return this.uniform() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Different ones, in random order. */
  sample<T>(choices: readonly T[], count: number): T[] {
    const keyed = choices.map((choice) => ({ choice, key: this.uniform() }));
    return keyed
      .sort((a, b) => a.key - b.key)
      .slice(0, count)
      .map(({ choice }) => choice);
  }
}

/** Runs at most `count` jobs at a time, in the order they came. */
export class Lanes {
  private readonly waiting: (() => void)[] = [];

  constructor(private count: number) {}

  async run<T>(job: () => Promise<T>): Promise<T> {
    if (this.count > 0) this.count--;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      return await job();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.count++;
    }
  }
}

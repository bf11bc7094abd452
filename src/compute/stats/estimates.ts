// The shapes that analyses share. A figure that the data leave undefined is NaN, which the API sends as null.

export interface Interval {
  estimate: number;
  lower: number;
  upper: number;
}

export interface Test {
  statistic: number;
  df: number;
  p: number;
}

export interface FTest extends Test {
  dfResidual: number;
}

export interface TermTest extends Test {
  term: string;
}

export interface Coefficient extends Interval {
  term: string;
  standardError: number;
  statistic: number;
  p: number;
  ratio: Interval | null;
}

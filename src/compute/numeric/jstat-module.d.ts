// jstat ships no types. These are the few functions that jstat.ts takes from it.
declare module "jstat" {
  const jStat: {
    normal: { inv(p: number, mean: number, sd: number): number };
    beta: { inv(p: number, a: number, b: number): number };
    tukey: {
      cdf(q: number, means: number, df: number): number;
      inv(p: number, means: number, df: number): number;
    };
  };
  export default jStat;
}

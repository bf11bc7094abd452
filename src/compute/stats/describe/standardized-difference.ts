import { exceedsRounding, type SampleMoments } from "./sample-moments.js";

/** |difference of means| / √(mean of the two variances). Undefined if neither sample varies. */
export function standardizedMeanDifference(first: SampleMoments, second: SampleMoments): number {
  const sd = Math.sqrt((first.variance + second.variance) / 2);
  return exceedsRounding(sd, first.mean) ? Math.abs(first.mean - second.mean) / sd : NaN;
}

/**
 * Yang and Dalton's (2012) Mahalanobis distance between two groups' shares p and q of each level, under the mean of
 * their multinomial covariances. With m = (p + q) / 2 and d = p − q, that mean is the covariance of m less dd′ / 4,
 * so the Sherman-Morrison formula gives the squared distance as Σ(d² / m) / Σ(pq / m), with no matrix to invert.
 * Undefined for a single level, and infinite if the groups share none.
 */
export function standardizedShareDifference(firstCounts: number[], secondCounts: number[]): number {
  if (firstCounts.length < 2) return NaN;
  const [first, second] = [firstCounts, secondCounts].map((counts) => {
    const total = counts.reduce((sum, count) => sum + count, 0);
    return counts.map((count) => count / total);
  });
  let distance = 0;
  let overlap = 0;
  first.forEach((p, level) => {
    const q = second[level];
    if (p + q === 0) return;
    distance += (p - q) ** 2 / (p + q);
    overlap += (p * q) / (p + q);
  });
  return Math.sqrt(distance / overlap);
}

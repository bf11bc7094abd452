import { binomialCdf, chiSquareUpperTail, normalCdf } from "../../numeric/distributions.js";
import type { PairedCounts } from "./paired-counts.js";

export type McNemarMethod = "AUTO" | "ASYMPTOTIC" | "CORRECTED" | "EXACT" | "MID_P";

export interface McNemarTest {
  method: Exclude<McNemarMethod, "AUTO">;
  statistic: number;
  p: number;
}

/** Below this many discordant pairs, the uncorrected χ² is too far from its distribution. */
const FEWEST_PAIRS_FOR_ASYMPTOTIC = 25;

/** Tests whether two conditions, observed in pairs, are equally common. Undefined without a discordant pair. */
export function mcnemarTest({ onlyA, onlyB }: PairedCounts, asked: McNemarMethod): McNemarTest {
  const discordant = onlyA + onlyB;
  const automatic = discordant < FEWEST_PAIRS_FOR_ASYMPTOTIC ? "CORRECTED" : "ASYMPTOTIC";
  const method = asked === "AUTO" ? automatic : asked;
  if (discordant === 0) return { method, statistic: NaN, p: NaN };

  if (method === "EXACT" || method === "MID_P") {
    const fewer = Math.min(onlyA, onlyB);
    const asExtreme = fairCoinCdf(fewer, discordant);
    const moreExtreme = fairCoinCdf(fewer - 1, discordant);
    const p = method === "EXACT" ? 2 * asExtreme : asExtreme + moreExtreme;
    return { method, statistic: NaN, p: Math.min(1, p) };
  }

  // Edwards's correction is applied as he wrote it, so equal counts give 1 / (b + c) where R gives 0.
  const correction = method === "CORRECTED" ? 1 : 0;
  const statistic = (Math.abs(onlyA - onlyB) - correction) ** 2 / discordant;
  return { method, statistic, p: chiSquareUpperTail(statistic, 1) };
}

/**
 * Near the centre of many millions of trials, the incomplete beta function converges too slowly to be trusted.
 * The normal curve is right to eight digits there.
 */
function fairCoinCdf(heads: number, tosses: number): number {
  const z = (2 * heads + 1 - tosses) / Math.sqrt(tosses);
  return tosses > 1e7 && Math.abs(z) < 1 ? normalCdf(z) : binomialCdf(heads, tosses, 0.5);
}

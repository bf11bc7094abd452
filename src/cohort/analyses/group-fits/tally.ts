import { mean, standardDeviation } from "../../../compute/numeric/moments.js";
import type { Coefficient } from "../../../compute/stats/estimates.js";
import type { GroupFit } from "./fit-groups.js";

type Verdict = "positive" | "negative" | "neither" | "notCalculable";

interface TallyCell {
  count: number;
  groups: string[];
  meanRSquared: number;
  sdRSquared: number;
}

export type Tally = { term: string } & Record<Verdict, TallyCell>;

/** For each coefficient, the groups by what its two-sided test finds at `alpha`. */
export function tally(names: string[], fits: GroupFit[], alpha: number): Tally[] {
  return names.map((term, column) => {
    const cell = (verdict: Verdict): TallyCell => {
      const members = fits.filter(({ coefficients }) => verdictOf(coefficients?.[column], alpha) === verdict);
      const rSquared = Float64Array.from(members, (fit) => fit.rSquared).filter(Number.isFinite);
      const groups = members.map(({ key }) => key);
      return { count: members.length, groups, meanRSquared: mean(rSquared), sdRSquared: standardDeviation(rSquared) };
    };
    return {
      term,
      positive: cell("positive"),
      negative: cell("negative"),
      neither: cell("neither"),
      notCalculable: cell("notCalculable"),
    };
  });
}

function verdictOf(coefficient: Coefficient | undefined, alpha: number): Verdict {
  if (!coefficient || Number.isNaN(coefficient.p)) return "notCalculable";
  if (coefficient.p >= alpha) return "neither";
  return coefficient.estimate > 0 ? "positive" : "negative";
}

import { refusalAt } from "../refuse.js";
import type { Expression } from "../syntax.js";
import type { ExpandedFormula } from "./terms.js";

export type Special = "Surv" | "strata" | "cluster" | "offset" | "random";

const SPECIALS: Record<
  Special,
  { written: string; hint: string; find(formula: ExpandedFormula): Expression | undefined }
> = {
  Surv: {
    written: "Surv()",
    hint: "For a time to an event, use cox or kaplanMeier.",
    find: ({ survival, response }) => survival && response,
  },
  strata: { written: "strata()", hint: "Write the variable as a plain term.", find: ({ strata }) => strata[0] },
  cluster: { written: "cluster()", hint: "", find: ({ cluster }) => cluster },
  offset: { written: "offset()", hint: "", find: ({ offsets }) => offsets[0] },
  random: {
    written: "(1 | group)",
    hint: "For a random intercept, use mixedModel.",
    find: ({ randomGroup }) => randomGroup,
  },
};

/** Refuses every special but those `supported`, which `analysis` (such as "A regression") would silently ignore. */
export function refuseSpecials(formula: ExpandedFormula, analysis: string, supported: Special[]): void {
  for (const [special, { written, hint, find }] of Object.entries(SPECIALS)) {
    const found = supported.includes(special as Special) ? undefined : find(formula);
    if (found) throw refusalAt(found, "BAD_FORMULA", `${analysis} does not support ${written}`, hint);
  }
}

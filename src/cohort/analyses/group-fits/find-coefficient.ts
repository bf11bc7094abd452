import { captureRefusal, Refusal } from "../../../compute/refusal.js";
import { listNames } from "../../../compute/stats/linear/warnings.js";
import type { Design } from "../../../language/formula/design-matrix.js";
import { parseExpression } from "../../../language/parse.js";
import { printExpression } from "../../../language/print.js";

/** The design's column for a coefficient's name, or for a term that has just one, however it is spaced or quoted. */
export function findCoefficient({ names, terms }: Design, written: string): number {
  if (names.includes(written)) return names.indexOf(written);
  const printed = captureRefusal(() => printExpression(parseExpression(written)));
  const term = terms.find(({ label }) => label === written || ("value" in printed && label === printed.value));
  if (term?.columns.length === 1) return term.columns[0];
  if (term) {
    const choices = listNames(term.columns.map((column) => names[column]));
    throw new Refusal("BAD_ARGUMENT", `\`${term.label}\` has several coefficients. Name one of them: ${choices}.`);
  }
  const known = names.length > 0 ? `Its coefficients are ${listNames(names)}.` : "It has none.";
  throw new Refusal("UNKNOWN_NAME", `The model has no coefficient \`${written}\`. ${known}`);
}

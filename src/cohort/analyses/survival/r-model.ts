import { isCoded } from "../../../compute/column.js";
import { evaluate } from "../../../language/evaluate.js";
import type { ModelFrame } from "../../../language/formula/model-frame.js";
import { isStrata } from "../../../language/formula/terms.js";
import { printExpression } from "../../../language/print.js";
import { rName } from "../../../language/r/literals.js";
import { mapFormulaVariables, rColumn, rFormula } from "../../../language/r/translate.js";
import { referenceKey } from "../../../language/references.js";
import type { Expression, Formula } from "../../../language/syntax.js";
import { nameNode } from "../../../language/tree.js";

export interface RModel {
  /** They define `model`, the formula, and `.weights` if there are any. */
  lines: string[];
  /** As the script has it. */
  formula: Formula;
  /** The columns that stand in for some of the formula's variables, by the variables' labels. */
  standIns: Map<string, Expression>;
}

/**
 * The formula, with its factors coded as ours are. coxph() keeps a level that no complete row has, even as the
 * reference, and R fits no factor of one level, so such a variable is first made a column of its own.
 */
export function rModel(model: ModelFrame, formula: Formula, weights?: Expression | null): RModel {
  const lines = weights ? [`.weights <- as.numeric(${rColumn(weights)})`] : [];
  const standIns = new Map<string, Expression>();
  const recodings: string[] = [];
  const taken = new Set(model.frame.columns.keys());
  for (const [label, node] of model.formula.variables) {
    const fitted = model.variables.get(label);
    if (isStrata(node) || !fitted || !isCoded(fitted)) continue;
    const given = evaluate(node, model.frame);
    const isSingle = fitted.levels.length === 1;
    if (given.type === "category" && given.levels.length === fitted.levels.length && !isSingle) continue;
    const name = node.kind === "name" && !isSingle ? node.name : freshName(label, taken);
    taken.add(name);
    standIns.set(label, nameNode(name));
    const factor = `factor(replace(${rColumn(node)}, !used, NA))`;
    recodings.push(`cohort$${rName(referenceKey(nameNode(name)))} <- ${isSingle ? `as.numeric(${factor})` : factor}`);
  }
  if (recodings.length > 0) {
    const complete = `complete.cases(model.frame(${rFormula(formula)}, cohort, na.action = na.pass))`;
    const weighed = weights ? ` & !is.na(.weights)${model.survival ? " & .weights > 0" : ""}` : "";
    lines.push("# A factor has just the levels of the rows used. With one level it is a constant.");
    lines.push(`used <- ${complete}${weighed}`, ...recodings);
  }
  const predictors = mapFormulaVariables(formula.predictors, (node) => standIns.get(printExpression(node)) ?? node);
  const recoded = { ...formula, predictors };
  return { lines: [...lines, `model <- ${rFormula(recoded)}`], formula: recoded, standIns };
}

/** A plain R name that recalls the label. */
function freshName(label: string, taken: Set<string>): string {
  let name = `${label.replace(/[^A-Za-z0-9]+/g, "_").replace(/^[^A-Za-z]+|_$/g, "") || "term"}_`;
  while (taken.has(name)) name += "_";
  return name;
}

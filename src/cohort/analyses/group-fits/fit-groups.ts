import { allRows, type CodedColumn, isCoded, MISSING_CODE, takeCodes } from "../../../compute/column.js";
import { captureRefusal, Refusal } from "../../../compute/refusal.js";
import { coefficient } from "../../../compute/stats/coefficient.js";
import type { Coefficient } from "../../../compute/stats/estimates.js";
import { listNames } from "../../../compute/stats/linear/warnings.js";
import { bucket, bucketRows } from "../../../compute/stats/survival/buckets.js";
import type { Warning } from "../../../compute/warning.js";
import { asFactor } from "../../../language/coerce.js";
import { evaluate } from "../../../language/evaluate.js";
import { printBriefly } from "../../../language/print.js";
import { refusalAt } from "../../../language/refuse.js";
import type { Expression } from "../../../language/syntax.js";
import type { RefittableModel } from "./refittable-model.js";

const MOST_COEFFICIENTS = 100_000;

export interface GroupFit {
  key: string;
  n: number;
  events: number | null;
  rSquared: number;
  /** One for each column of the design; null if the group could not be fitted. */
  coefficients: Coefficient[] | null;
  warnings: Warning[];
}

/** Each of the model's rows' group. The levels are the cohort's, so a group without a complete row is still there. */
export function groupsOf({ model, design }: RefittableModel, by: Expression, mostGroups: number): CodedColumn {
  const factor = asFactor(evaluate(by, model.frame));
  const { length } = factor.levels;
  if (length === 0) throw refusalAt(by, "NO_ROWS", `${printBriefly(by)} is missing in every row`);
  const most = Math.min(mostGroups, Math.floor(MOST_COEFFICIENTS / design.columns.length));
  if (length > most) {
    const message = `This model can be fitted in ${most} groups, and ${printBriefly(by)} makes ${length}.`;
    throw new Refusal("LIMIT_EXCEEDED", `${message} To group a number, use cut().`, { position: by.position });
  }
  return { ...factor, codes: takeCodes(factor.codes, model.rows) };
}

/** The model's rows that count in a fit and, if `groups` are given, have one. */
export function usedRows({ model, weights }: RefittableModel, groups?: CodedColumn): Int32Array {
  return allRows(model.size).filter((row) => weights?.[row] !== 0 && groups?.codes[row] !== MISSING_CODE);
}

/** Fits the model in each group. One that cannot be fitted is kept, with the cause as a warning. */
export function fitGroups(refittable: RefittableModel, groups: CodedColumn): GroupFit[] {
  const used = usedRows(refittable, groups);
  const byGroup = bucketRows(takeCodes(groups.codes, used), groups.levels.length);
  return groups.levels.map((key, code) => {
    const rows = takeCodes(used, bucket(byGroup, code));
    const outcome = captureRefusal(() => {
      if (rows.length === 0) throw new Refusal("NO_ROWS", "No row of the group can be used.");
      return refittable.fit(refittable.design, rows);
    });
    if ("refusal" in outcome) {
      const { code, message } = outcome.refusal;
      const events = code === "NO_EVENTS" ? 0 : null;
      const warnings: Warning[] = [{ code: "GROUP_FAILED", message }];
      return { key, n: rows.length, events, rSquared: Number.NaN, coefficients: null, warnings };
    }
    const { n, events, rSquared, coefficients, warnings } = outcome.value;
    const isCount = Number.isInteger(events) && events < 2 ** 31;
    const fit = { key, n, events: isCount ? events : null, rSquared, coefficients, warnings };
    return withoutShiftedContrasts(fit, refittable, rows);
  });
}

/** For each kind of warning that groups have, one that names them. */
export function groupWarnings(by: Expression, fits: Pick<GroupFit, "key" | "warnings">[]): Warning[] {
  const all = fits.flatMap(({ key, warnings }) => warnings.map((warning) => ({ key, ...warning })));
  return [...new Set(all.map(({ code }) => code))].map((code) => {
    const concerned = all.filter((warning) => warning.code === code);
    const keys = [...new Set(concerned.map(({ key }) => key))];
    const [{ key, message }] = concerned;
    const example = concerned.every((warning) => warning.message === message)
      ? ""
      : `each has its own warning. For \`${key}\`: `;
    return { code, message: `Where ${printBriefly(by)} is ${listNames(keys)}: ${example}${message}` };
  });
}

/**
 * In a group that lacks a factor's reference level, the fit measures the other levels against one of their own.
 * Under the usual names that would be a wrong number, so the coefficients that depend on the reference are left out.
 */
function withoutShiftedContrasts(
  fit: GroupFit & { coefficients: Coefficient[] },
  { model, design }: RefittableModel,
  rows: Int32Array,
): GroupFit {
  const lacking = [...model.variables].flatMap(([label, column]) =>
    isCoded(column) && !design.names.includes(label + column.levels[0]) && lacksReference(column, rows) ? [label] : [],
  );
  const holders = design.terms.filter(({ variables }) => variables.some((label) => lacking.includes(label)));
  if (holders.length === 0) return fit;
  const affected = design.terms.filter(({ variables }) =>
    holders.some((holder) => variables.every((label) => holder.variables.includes(label))),
  );
  const columns = new Set([...(design.intercept ? [0] : []), ...affected.flatMap((term) => term.columns)]);
  const message =
    `Cannot estimate ${listNames(design.names.filter((_, j) => columns.has(j)))}: no row has the reference level of ` +
    `${listNames(lacking)}. Choose another with relevel().`;
  const blank = ({ term }: Coefficient): Coefficient => coefficient(term, Number.NaN, Number.NaN, { level: 0.5 });
  return {
    ...fit,
    coefficients: fit.coefficients.map((each, j) => (columns.has(j) ? blank(each) : each)),
    warnings: [...fit.warnings, { code: "NOT_ESTIMABLE", message }],
  };
}

/** With just one level the factor is constant, and is reported as aliased. */
function lacksReference({ codes }: CodedColumn, rows: Int32Array): boolean {
  return rows.every((row) => codes[row] !== 0) && rows.some((row) => codes[row] !== codes[rows[0]]);
}

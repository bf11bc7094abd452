import { asCondition } from "../language/coerce.js";
import { conjuncts } from "../language/conditions.js";
import { printExpression } from "../language/print.js";
import type { Expression } from "../language/syntax.js";
import { asSyntaxTree, cacheKey } from "./engine/cache-key.js";
import { evaluateOn, type RowSource } from "./rows/row-source.js";

/** One step in narrowing a cohort. All lists of rows ascend. */
export interface Condition {
  text: string;
  key: string;
  /** Whether it needs indices. Such conditions see only the rows that the others leave. */
  costly: boolean;
  /** The candidates that pass. `base` holds them, and is what summaries such as median() go over. */
  select(base: Int32Array, candidates: Int32Array, signal: AbortSignal): Promise<Int32Array>;
}

/** A condition for each part of the expression that a top-level `&` sets off. */
export function conditionsOf(source: RowSource, expression: Expression): Condition[] {
  return conjuncts(expression).map((part) => ({
    text: printExpression(part),
    key: cacheKey(asSyntaxTree(part)),
    costly: source.readsRecordings(part),
    select: (base, candidates, signal) => rowsWhere({ source, base, signal }, { expression: part, is: 1 }, candidates),
  }));
}

export async function passAll(conditions: Condition[], base: Int32Array, signal: AbortSignal): Promise<Int32Array> {
  let rows = base;
  for (const condition of conditions.toSorted((a, b) => Number(a.costly) - Number(b.costly))) {
    rows = await condition.select(base, rows, signal);
  }
  return rows;
}

interface Search {
  source: RowSource;
  base: Int32Array;
  signal: AbortSignal;
}

/** That an expression is TRUE (1) or FALSE (0). A missing value is neither. */
interface Claim {
  expression: Expression;
  is: 0 | 1;
}

/** Takes `&`, `|` and `!` apart where they hold an index, so that it is computed only where it can decide the row. */
async function rowsWhere(search: Search, claim: Claim, candidates: Int32Array): Promise<Int32Array> {
  const { source, base, signal } = search;
  const isCostly = ({ expression }: Claim): number => Number(source.readsRecordings(expression));
  const plainFirst = (claims: Claim[]): Claim[] => claims.toSorted((a, b) => isCostly(a) - isCostly(b));

  const [needed, sufficient] = isCostly(claim) ? [partsOf(claim, "all"), partsOf(claim, "any")] : [[], []];
  let open = candidates;
  if (needed.length > 1) {
    for (const part of plainFirst(needed)) open = await rowsWhere(search, part, open);
    return open;
  }
  if (sufficient.length > 1) {
    for (const part of plainFirst(sufficient)) open = without(open, await rowsWhere(search, part, open));
    return without(candidates, open);
  }

  const column = await evaluateOn(source, claim.expression, { rows: base, wanted: candidates }, signal);
  const truth = asCondition(column, claim.expression);
  const passed = new Int32Array(candidates.length);
  let count = 0;
  for (let i = 0, next = 0; next < candidates.length; i++) {
    if (base[i] !== candidates[next]) continue;
    if (truth[i] === claim.is) passed[count++] = base[i];
    next++;
  }
  return passed.slice(0, count);
}

/** Claims of which all, or any one, must hold for this one to hold. By De Morgan's laws, which hold with NA too. */
function partsOf(claim: Claim, needs: "all" | "any"): Claim[] {
  const { expression, is } = claim;
  const joiner = (needs === "all") === (is === 1) ? "&" : "|";
  if (expression.kind === "parentheses") return partsOf({ expression: expression.inner, is }, needs);
  if (expression.kind === "unary" && expression.operator === "!") {
    return partsOf({ expression: expression.operand, is: is ? 0 : 1 }, needs);
  }
  if (expression.kind !== "binary" || expression.operator !== joiner) return [claim];
  return [expression.left, expression.right].flatMap((side) => partsOf({ expression: side, is }, needs));
}

function without(rows: Int32Array, removed: Int32Array): Int32Array {
  const gone = new Set(removed);
  return rows.filter((row) => !gone.has(row));
}

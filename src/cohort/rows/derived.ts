import { allRows, type Column } from "../../compute/column.js";
import { captureRefusal, Refusal } from "../../compute/refusal.js";
import { references } from "../../language/references.js";
import type { Call, Expression } from "../../language/syntax.js";
import { nameNode } from "../../language/tree.js";
import type { Cache } from "../engine/cache.js";
import { cacheKey } from "../engine/cache-key.js";
import { readIndexCall } from "../indices/request.js";
import { traitsAmong, traitVariable } from "../indices/traits.js";
import type { Study } from "../study.js";
import { evaluateOn, type RowSource } from "./row-source.js";
import { shared } from "./shared-columns.js";

/** A derived variable is a column: its summaries, such as median(age), go over all rows, whatever the cohort. */
export async function derivedColumn(
  cache: Cache,
  source: RowSource,
  name: string,
  wanted: Int32Array,
  signal: AbortSignal,
): Promise<Column> {
  const { study } = source;
  const expression = study.derived.get(name) as Expression;
  const compute = (stop: AbortSignal): Promise<Column> =>
    evaluateOn(source, expression, { rows: allRows(source.size), wanted }, stop);
  const comesOutWhole =
    wanted.length === source.size ||
    references(expression).every(({ node, cohortWide }) => cohortWide || !usesIndex(study, node));
  try {
    if (!comesOutWhole) return await compute(signal);
    return await cache.get(cacheKey(source.key, "derived", name), signal, (stop) => compute(stop).then(shared));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `In the definition of \`${name}\`: ${error.message}`);
  }
}

/** Every name and call that an expression reaches, through derived variables and the arguments of indices. */
export function reachedNodes(study: Pick<Study, "derived" | "variables">, expression: Expression): Expression[] {
  const reached = new Map<string, Expression>();
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const { key, node } of references(next)) {
      const definition = node.kind === "name" && !reached.has(key) && study.derived.get(node.name);
      if (definition) pending.push(definition);
      if (node.kind === "call" && !reached.has(key)) pending.push(...rowWiseInputs(study, node));
      reached.set(key, node);
    }
  }
  return [...reached.values()];
}

/** What an index reads of each row. A faulty call is refused when it is evaluated. */
function rowWiseInputs(study: Pick<Study, "derived" | "variables">, node: Call): Expression[] {
  const call = captureRefusal(() => readIndexCall(node));
  if (!("value" in call)) return [];
  const { index, rowWise } = call.value;
  const variables = traitsAmong(index.parameters).flatMap((trait) => traitVariable(study, trait) ?? []);
  return [...rowWise.values(), ...variables.map(nameNode)];
}

export function usesIndex(study: Study, expression: Expression): boolean {
  return reachedNodes(study, expression).some((node) => node.kind === "call");
}

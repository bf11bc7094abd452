import { Refusal } from "../../compute/refusal.js";
import type { Frame } from "../../language/frame.js";
import { parseExpression } from "../../language/parse.js";
import { printExpression } from "../../language/print.js";
import type { Expression } from "../../language/syntax.js";
import { Cohort } from "../cohort.js";
import { cacheKey } from "../engine/cache-key.js";
import { gatherColumns, type RowSource, unknownVariable } from "../rows/row-source.js";
import type { Aggregation, NamedExpression } from "./aggregate-frame.js";

export interface AggregateRequest {
  by: string[];
  values: NamedExpression[];
  complete: boolean;
}

/** A new cohort whose rows are groups of this one's. */
export async function aggregate(cohort: Cohort, { by, values, complete }: AggregateRequest): Promise<Cohort> {
  const { scope, source, rows } = cohort;
  const names = [...by, "count", ...values.map(({ name }) => name)];
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated !== undefined) throw new Refusal("BAD_ARGUMENT", `Two columns would be named \`${repeated}\`.`);

  const aggregation: Aggregation = {
    by: by.map((name) => ({ name, of: keyExpression(source, name) })),
    values,
    complete,
  };
  const key = cacheKey(cohort.key, "aggregate", aggregation);
  const frame = await scope.engine.cache.get(key, scope.signal, async (signal) => {
    const expressions = [...aggregation.by, ...values].map(({ of }) => of);
    const columns = await gatherColumns(source, expressions, { rows }, signal);
    return scope.engine.pool.run({ kind: "aggregate", aggregation, columns, rows, sourceSize: source.size }, signal);
  });
  return Cohort.whole(scope, groupRows(key, frame, cohort, aggregation));
}

/** A key is a variable's name, however it is spelt, or else an expression. */
function keyExpression(source: RowSource, text: string): Expression {
  return source.variableNames.includes(text) ? { kind: "name", name: text, position: 1 } : parseExpression(text);
}

function groupRows(key: string, { size, columns }: Frame, parent: Cohort, { by, values }: Aggregation): RowSource {
  const { source, conditions } = parent;
  const variableNames = [...columns.keys()];
  const noun = [
    `groups of ${source.noun}`,
    by.length > 0 ? ` by ${by.map(({ name }) => name).join(", ")}` : "",
    ...values.map(({ name, of }) => `; ${name} = ${printExpression(of)}`),
  ].join("");
  return {
    key,
    size,
    noun,
    variableNames,
    conditions,
    study: source.study,
    readsRecordings: () => false,
    async column(node) {
      if (node.kind === "call") {
        const message = `A group has no function ${node.name}(). To use an index, name its summary in \`values\`.`;
        throw new Refusal("UNKNOWN_NAME", message, { position: node.position });
      }
      const column = columns.get(node.name);
      if (!column) throw unknownVariable(node, variableNames);
      return column;
    },
  };
}

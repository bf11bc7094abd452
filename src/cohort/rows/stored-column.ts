import { type Column, compareByCodePoint, MISSING_CODE } from "../../compute/column.js";
import { readColumn } from "../../db/columns.js";
import type { VariableRow } from "../../db/definitions.js";
import { cacheKey } from "../engine/cache-key.js";
import type { Engine } from "../engine/engine.js";
import type { Study } from "../study.js";
import { missingCodes, missingValues } from "./shared-columns.js";

const NUMERAL = /^-?\d+(\.\d+)?$/;

/** An imported variable's values for every patient. They stay cached across revisions that leave them alone. */
export function storedColumn(
  engine: Engine,
  study: Study,
  variable: VariableRow,
  signal: AbortSignal,
): Promise<Column> {
  const { name, type, valuesRevision, levelsDeclared } = variable;
  const declared = levelsDeclared ? (variable.levels ?? []) : [];
  const size = study.patientCount;
  const key = cacheKey("column", study.studyId, name, type, valuesRevision, declared, size);
  return engine.cache.get(key, signal, async () => {
    const chunks = readColumn(engine.orm, study, variable, size);
    if (type !== "category" && type !== "text") {
      const values = missingValues(size);
      for await (const chunk of chunks) if ("values" in chunk) values.set(chunk.values, chunk.first);
      return { type, values };
    }
    const coded = [];
    for await (const chunk of chunks) if ("codes" in chunk) coded.push(chunk);
    // A level that corrections have emptied is still one, so that a saved condition on it keeps working.
    const found = [...new Set([...(variable.levels ?? []), ...coded.flatMap((chunk) => chunk.words)])];
    found.sort(compareByCodePoint);
    if (type === "category" && found.every((level) => NUMERAL.test(level))) found.sort((a, b) => Number(a) - Number(b));
    const levels = [...new Set([...declared, ...found])];
    const codeOf = new Map(levels.map((level, code) => [level, code]));
    const codes = missingCodes(size);
    for (const chunk of coded) {
      const recoded = chunk.words.map((word) => codeOf.get(word));
      for (let i = 0; i < chunk.codes.length; i++) codes[chunk.first + i] = recoded[chunk.codes[i]] ?? MISSING_CODE;
    }
    return { type, codes, levels };
  });
}

import { setImmediate } from "node:timers/promises";
import { allRows, type Column } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { asNumbers } from "../../language/coerce.js";
import { references } from "../../language/references.js";
import type { Expression } from "../../language/syntax.js";
import { nameNode } from "../../language/tree.js";
import type { FinishedIndex, StoredIndex } from "../indices/definition.js";
import { inputArguments, isManual, manualInput } from "../indices/finish.js";
import type { Arguments } from "../indices/parameters.js";
import type { IndexCall } from "../indices/request.js";
import { givenTraits, spelledTraits, type TraitName, traitsAmong, traitVariable } from "../indices/traits.js";
import { jsonValueAt } from "../json-values.js";
import type { IndexRows } from "./index-column.js";
import { noteReason, reasonFor } from "./missing-reasons.js";
import { evaluateOn, type RowSource } from "./row-source.js";
import { missingValues } from "./shared-columns.js";

/** So many rows are finished before other requests get the event loop. */
const ROWS_PER_TURN = 5000;

/** A finished index in the wanted rows. `stored` gives a stored index in those rows. */
export async function finishedValues(
  source: RowSource,
  { index, args, rowWise }: IndexCall & { index: FinishedIndex },
  { wanted, chooseRecordings }: IndexRows,
  stored: (index: StoredIndex, args: Arguments) => Promise<Float64Array>,
  signal: AbortSignal,
): Promise<Float64Array> {
  const evaluate = (expression: Expression): Promise<Column> =>
    evaluateOn(source, expression, { rows: allRows(source.size), wanted }, signal);

  async function traitOf(trait: TraitName): Promise<[TraitName, (row: number) => unknown]> {
    const [given, variable] = [rowWise.get(trait), traitVariable(source.study, trait)];
    const read = await Promise.all(references(given ?? []).map(({ node }) => evaluate(node)));
    const byArgument = given && givenTraits(trait, await evaluate(given), given, read);
    const byVariable = variable ? spelledTraits(trait, await evaluate(nameNode(variable))) : undefined;
    return [trait, (row) => args[trait] ?? byArgument?.(row) ?? byVariable?.(row)];
  }

  async function inputOf(name: string): Promise<[string, Float64Array | undefined]> {
    const [input, given] = [index.inputs[name], rowWise.get(name)];
    if (!manual) return [name, await stored(input.index, inputArguments(input, args))];
    return [name, given && asNumbers(await evaluate(given), given)];
  }

  const manual = isManual(index, [...rowWise.keys()]);
  // The patient comes first, so that a slip there is refused before any index is computed.
  const traits = await Promise.all(traitsAmong(index.parameters).map(traitOf));
  const inputs = await Promise.all(Object.keys(index.inputs).map(inputOf));
  const recordingOf = await chooseRecordings();
  const values = missingValues(source.size);
  for (const [done, row] of wanted.entries()) {
    if (done % ROWS_PER_TURN === ROWS_PER_TURN - 1) await setImmediate(undefined, { signal });
    const recording = recordingOf(row);
    if (!recording && !manual) continue;
    const patient = Object.fromEntries(traits.map(([trait, traitAt]) => [trait, traitAt(row)]));
    patient.sex ??= recording?.sex ?? undefined;
    const measured = Object.fromEntries(
      inputs.map(([name, column]) => [name, manualInput(name, column?.[row], reasonFor(column))]),
    );
    try {
      const { value, missingBecause } = index.finish(measured, args, patient, manual);
      values[row] = value ?? Number.NaN;
      noteReason(values, missingBecause);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const whose = jsonValueAt(await evaluate(nameNode("patient")), row);
      throw new Refusal(error.code, `${error.message} See patient ${whose}.`);
    }
  }
  return values;
}

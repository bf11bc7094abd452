import { type Column, isCoded, MISSING_CODE } from "../../compute/column.js";
import { describeType } from "../coerce.js";
import { asLabels, lookUp } from "../levels.js";
import { truthOf } from "../operators/logic.js";
import { refusalAt } from "../refuse.js";
import {
  type Computed,
  commonShape,
  constant,
  daysOf,
  flag,
  isUntypedMissing,
  numbersOf,
  strideOf,
  type Value,
} from "../value.js";
import type { BuiltInFunction, Invocation } from "./invocation.js";

/** Unlike R's, it keeps the labels of a category and the type of a date, rather than the numbers behind them. */
export function ifelse({ required }: Invocation): Computed {
  const [test, yes, no] = [required("test"), required("yes"), required("no")];
  const { length, perRow } = commonShape([test, yes, no]);
  const truth = truthOf(test);
  const { elements, assemble } = inCommonType([yes, no]);
  const [ifTrue, ifFalse] = elements;
  const [strideTest, strideTrue, strideFalse] = [strideOf(truth), strideOf(ifTrue), strideOf(ifFalse)];
  const chosen = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const holds = truth[i * strideTest];
    chosen[i] = holds === 1 ? ifTrue[i * strideTrue] : holds === 0 ? ifFalse[i * strideFalse] : Number.NaN;
  }
  return { column: assemble(chosen), perRow };
}

export function list({ rest }: Invocation): Computed {
  const { elements, assemble } = inCommonType(rest().map(constant));
  return { column: assemble(Float64Array.from(elements.flatMap((each) => Array.from(each)))), perRow: false };
}

export function parallelExtreme(which: "min" | "max"): BuiltInFunction {
  return ({ rest, optional }) => {
    const operands = rest();
    const { length, perRow } = commonShape(operands);
    const skipsMissing = flag(optional("na.rm"), false);
    const type = operands.some(({ column }) => column.type === "date") ? "date" : "number";
    const [first, ...others] = type === "date" ? inCommonType(operands).elements : operands.map(numbersOf);
    const values = first.length === length ? first.slice() : new Float64Array(length).fill(first[0]);
    for (const other of others) {
      const stride = strideOf(other);
      for (let i = 0; i < length; i++) {
        const candidate = other[i * stride];
        if (skipsMissing && Number.isNaN(values[i])) values[i] = candidate;
        if (skipsMissing && Number.isNaN(candidate)) continue;
        values[i] = which === "min" ? Math.min(values[i], candidate) : Math.max(values[i], candidate);
      }
    }
    return { column: { type, values }, perRow };
  };
}

interface CommonType {
  /** Each value as numbers on a shared scale, with NaN for missing. */
  elements: Float64Array[];
  assemble(picked: Float64Array): Column;
}

/** R's promotion: logical to number to text. A date mixes only with dates and NA. */
function inCommonType(values: Value[]): CommonType {
  if (values.some(({ column }) => column.type === "date")) {
    const other = values.find((value) => value.column.type !== "date" && !isUntypedMissing(value));
    if (!other) return { elements: values.map(daysOf), assemble: (picked) => ({ type: "date", values: picked }) };
    const cause = `A date goes only with dates, but ${describeType(other.column, other.source)}`;
    throw refusalAt(other.source, "TYPE_MISMATCH", cause, "Write as.Date('2024-01-31').");
  }
  if (!values.some(({ column }) => isCoded(column))) {
    const type = values.every(({ column }) => column.type === "logical") ? "logical" : "number";
    return { elements: values.map(numbersOf), assemble: (picked) => ({ type, values: picked }) };
  }
  const labelled = values.map(({ column }) => asLabels(column));
  const codeOfLabel = new Map<string, number>();
  for (const { levels } of labelled) {
    for (const level of levels) if (!codeOfLabel.has(level)) codeOfLabel.set(level, codeOfLabel.size);
  }
  return {
    elements: labelled.map(({ codes, levels }) =>
      lookUp(
        codes,
        Float64Array.from(levels, (level) => codeOfLabel.get(level) ?? 0),
      ),
    ),
    assemble: (picked) => ({ type: "text", codes: asCodes(picked), levels: [...codeOfLabel.keys()] }),
  };
}

function asCodes(picked: Float64Array): Int32Array {
  const codes = new Int32Array(picked.length);
  for (let i = 0; i < picked.length; i++) codes[i] = Number.isNaN(picked[i]) ? MISSING_CODE : picked[i];
  return codes;
}

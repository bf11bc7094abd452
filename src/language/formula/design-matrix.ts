import { type Column, isCoded } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { lookUp } from "../levels.js";
import { calculate } from "../operators/arithmetic.js";
import type { Predictors } from "./model-frame.js";
import type { Term } from "./terms.js";

export const MAX_MODEL_COLUMNS = 500;

export interface DesignOptions {
  /** R's `contr.treatment`, the default, or `contr.sum`. */
  contrasts?: "treatment" | "sum";
  /** For a Cox model: code factors as if there were an intercept, and then leave it out. */
  absorbIntercept?: boolean;
  /** The labels of the terms to keep. They are coded as if the others had been subtracted from the formula. */
  terms?: string[];
}

export interface DesignTerm extends Term {
  /** Positions in the design's columns. */
  columns: number[];
}

export interface Design {
  /** A column may be the frame's own array: never write to one. */
  columns: Float64Array[];
  names: string[];
  /** If so, it is the first column, and in no term. */
  intercept: boolean;
  terms: DesignTerm[];
}

/** One variable's part in a term. */
interface Coding {
  label: string;
  column: Column;
  /** Whether a factor is coded by contrasts, rather than by an indicator for each level. */
  byContrasts: boolean;
}

/** As R's `model.matrix`. */
export function designMatrix(model: Predictors, options: DesignOptions = {}): Design {
  const kept = model.formula.terms.filter(({ label }) => options.terms?.includes(label) ?? true);
  const intercept = model.formula.intercept && !options.absorbIntercept;
  const codings = codeTerms(model, kept, model.formula.intercept || options.absorbIntercept === true);
  checkWidth(kept, codings, intercept);

  const columns: Float64Array[] = intercept ? [new Float64Array(model.size).fill(1)] : [];
  const names = intercept ? ["(Intercept)"] : [];
  const terms = kept.map((term, i) => {
    const block = codings[i].map((coding) => columnsOf(coding, options.contrasts ?? "treatment")).reduce(interact);
    const first = columns.length;
    columns.push(...block.map(({ values }) => values));
    names.push(...block.map(({ name }) => name));
    return { ...term, columns: block.map((_, j) => first + j) };
  });
  return { columns, names, intercept, terms };
}

/**
 * The rule of Chambers and Hastie: a factor is coded by contrasts if the term without it is already in the model, for
 * which R accepts any earlier term that contains the rest. Without an intercept, the first factor is coded in full.
 */
function codeTerms({ formula, variables }: Predictors, terms: Term[], hasIntercept: boolean): Coding[][] {
  const codings = terms.map((term, position) => {
    const earlier = [...formula.strataTerms, ...terms.slice(0, position)];
    return term.variables.map((label) => {
      const column = variables.get(label);
      if (column === undefined) throw new Error(`The model frame lacks ${label}.`);
      const rest = term.variables.filter((other) => other !== label);
      const holdsRest = (other: Term): boolean => rest.every((each) => other.variables.includes(each));
      return { label, column, byContrasts: rest.length === 0 || !levelsOf(column) || earlier.some(holdsRest) };
    });
  });
  const firstFactor = hasIntercept ? undefined : codings.flat().find(({ column }) => levelsOf(column));
  if (firstFactor) firstFactor.byContrasts = false;
  return codings;
}

/** As in R, a logical has both its levels even if only one occurs. */
function levelsOf(column: Column): string[] | undefined {
  return isCoded(column) ? column.levels : column.type === "logical" ? ["FALSE", "TRUE"] : undefined;
}

function widthOf({ column, byContrasts }: Coding): number {
  return Math.max(1, (levelsOf(column)?.length ?? 1) - (byContrasts ? 1 : 0));
}

function checkWidth(terms: Term[], codings: Coding[][], intercept: boolean): void {
  const widths = codings.map((term) => term.reduce((product, coding) => product * widthOf(coding), 1));
  const total = widths.reduce((sum, width) => sum + width, intercept ? 1 : 0);
  if (total <= MAX_MODEL_COLUMNS) return;
  const widest = Math.max(...widths);
  const culprit = `${terms[widths.indexOf(widest)].label} alone needs ${widest}. Is it an identifier, or a number read as text?`;
  const message = `A model may have ${MAX_MODEL_COLUMNS} columns, and this one needs ${total}`;
  throw new Refusal(
    "LIMIT_EXCEEDED",
    widest > 20 ? `${message}: ${culprit}` : `${message}, for ${terms.length} terms.`,
  );
}

interface NamedColumn {
  name: string;
  values: Float64Array;
}

function columnsOf(coding: Coding, contrasts: "treatment" | "sum"): NamedColumn[] {
  const { label, column, byContrasts } = coding;
  const levels = levelsOf(column);
  if (!isCoded(column) && (!levels || (byContrasts && contrasts === "treatment"))) {
    return [{ name: levels ? `${label}TRUE` : label, values: column.values }];
  }
  const codes = isCoded(column) ? column.codes : new Int32Array(column.values);
  const names = levels ?? [];
  const weighted = (suffix: string | number, weightOf: (code: number) => number): NamedColumn => ({
    name: label + suffix,
    values: lookUp(
      codes,
      Float64Array.from(names, (_, code) => weightOf(code)),
    ),
  });
  const indicator = (level: string, own: number): NamedColumn => weighted(level, (code) => Number(code === own));
  if (!byContrasts) return names.map(indicator);
  // One level has no contrast. R stops here; a column of zeros lets the fit report the term as aliased, and go on.
  if (names.length === 1) return [weighted(names[0], () => 0)];
  if (contrasts === "treatment") return names.slice(1).map((level, i) => indicator(level, i + 1));
  const last = names.length - 1;
  return names.slice(1).map((_, own) => weighted(own + 1, (code) => (code === last ? -1 : Number(code === own))));
}

/** The earlier variable varies fastest. */
function interact(earlier: NamedColumn[], later: NamedColumn[]): NamedColumn[] {
  return later.flatMap((b) =>
    earlier.map((a) => ({ name: `${a.name}:${b.name}`, values: calculate("*", a.values, b.values, a.values.length) })),
  );
}

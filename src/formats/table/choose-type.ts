import type { Column } from "../../compute/column.js";
import { quoted } from "../file-refusal.js";
import type { ColumnReading } from "./column-reading.js";
import { isValue } from "./find-header.js";

/** `words` becomes a category or text once its distinct values are counted. */
export type ChosenType = Column["type"] | "words";

/** The stated type, else the study's, else that of most cells, so that a slip is refused and changes no type. */
export function chooseType(reading: ColumnReading): ChosenType {
  const { statedType, known } = reading;
  if (statedType && known && statedType !== known.type) {
    reading.refuse(`--type asks for ${statedType}, but the study holds this variable as ${known.type}.`);
  } else if (!statedType && known?.type === "category") {
    checkAgainstLevels(reading, known.levels ?? []);
  }
  return statedType ?? known?.type ?? inferType(reading);
}

function inferType(reading: ColumnReading): ChosenType {
  const { present, numerals, numeralKinds, codeNumerals, bareExponents, bounds, quantities } = reading.survey;
  const { dates, logicals, initials, words } = reading.survey;
  if (present === 0) return "number";
  if (dates.count > present / 2) return "date";
  if (logicals.count > present / 2) return "logical";
  if (initials.T + initials.F + logicals.count === present) {
    if (logicals.count > 0) return "logical";
    if (initials.T > 0) {
      const options = `${reading.typeOption("logical")} or ${reading.typeOption("category")}`;
      reading.refuse(`T and F may be true and false, or levels. Give ${options}.`, words.first);
    }
  }

  const isAllWhole = numeralKinds.any.count === numerals.count;
  const code = codeNumerals.count > 0 ? codeNumerals : isAllWhole ? bareExponents : undefined;
  if (code && code.count > 0) {
    const way = `For numbers, give ${reading.typeOption("number")}.`;
    reading.notice(`kept as text, since ${reading.cite(code.first)} looks like an identifier. ${way}`);
    return "text";
  }
  if (numerals.count > 0 && numerals.count + bounds + quantities.count > present / 2) return "number";
  if (quantities.count > present / 2) {
    reading.notice(`not read as numbers, since the cells have a unit, as ${reading.cite(quantities.first)} does.`);
    return "words";
  }

  const stray = [numerals, dates].find(({ count }) => count > 0);
  if (stray) {
    const other = [words, logicals, dates].find(({ count }) => count > 0) ?? stray;
    const mixture = `${reading.cite(other.first)} stands beside ${reading.cite(stray.first)}`;
    const way = "If the words mean no value, name them with --missing.";
    reading.notice(`not read as ${stray === numerals ? "numbers" : "dates"}, since ${mixture}. ${way}`);
  }
  return "words";
}

/** A new level is welcome, but `1` and `2` for `Male` and `Female` are another coding. */
function checkAgainstLevels(reading: ColumnReading, levels: string[]): void {
  const isCoding = (text: string): boolean => isValue(text) || /^(true|false)$/i.test(text);
  if (levels.length === 0 || levels.some(isCoding) || reading.survey.words.count === reading.survey.present) return;
  const examples = levels.slice(0, 3).map(quoted).join(", ");
  const way = `If it is a new level, give ${reading.typeOption("category")}.`;
  for (const [position, cell] of reading.source.cells().entries()) {
    if (reading.isMissing(cell) || !isCoding(cell)) continue;
    reading.refuse(
      `${quoted(cell)} is unlike this category's levels in the study, such as ${examples}. ${way}`,
      position,
    );
  }
}

import type { Column } from "../../compute/column.js";
import type { FileProblem } from "../../compute/refusal.js";
import { fileRefusal, quoted } from "../file-refusal.js";
import { missingTest } from "../text/missing-codes.js";
import type { CellTable } from "./cell-table.js";
import { type ChosenType, chooseType } from "./choose-type.js";
import { readText, readWords } from "./coded-columns.js";
import { ColumnReading } from "./column-reading.js";
import { chooseDateOrder, readDates } from "./date-columns.js";
import { readLogicals } from "./logical-columns.js";
import { tidyName } from "./name-columns.js";
import { chooseDecimalMark, readNumbers } from "./number-columns.js";
import { surveyColumn } from "./survey-column.js";
import type { Table, TableOptions } from "./table.js";

const NAMES_IN_MESSAGE = 12;

/** Surveys every column before it reads any, since one may show the decimal mark or date order of another. */
export function typeColumns(table: CellTable, options: TableOptions): Table {
  const verbatim = new Set(options.verbatim?.map(tidyName));
  const statedTypes = new Map(options.types?.map(({ name, type }) => [tidyName(name), type]));
  const known = new Map(options.known?.map((column) => [column.name, column]));
  const knownByLowerCase = new Map([...known.keys()].map((name) => [name.toLowerCase(), name]));
  refuseUnknownNames([...statedTypes.keys()], table);

  const isMissing = missingTest(options.missing);
  const { rowNumbers } = table;
  const plans = new Map<string, { reading: ColumnReading; type: ChosenType }>();
  for (const source of table.columns.filter(({ name }) => !verbatim.has(name))) {
    const { name } = source;
    const survey = surveyColumn(source.cells(), isMissing);
    const reading = new ColumnReading(source, rowNumbers, survey, isMissing, statedTypes.get(name), known.get(name));
    const namesake = known.has(name) ? undefined : knownByLowerCase.get(name.toLowerCase());
    if (namesake) reading.notice(`this is a new variable, not the study's ${quoted(namesake)}: names go by case.`);
    plans.set(name, { reading, type: chooseType(reading) });
  }
  const readings = [...plans.values()].map(({ reading }) => reading);
  const readingsOf = (type: ChosenType): ColumnReading[] =>
    readings.filter(({ source }) => plans.get(source.name)?.type === type);
  const decimals = chooseDecimalMark(readingsOf("number"), options.decimalMark, table.impliedDecimalMark);
  const dates = chooseDateOrder(readingsOf("date"), options.dateOrder);

  const read = (reading: ColumnReading, type: ChosenType): Column => {
    if (type === "number") return readNumbers(reading, decimals.mark, options.missing ?? []);
    if (type === "date") return readDates(reading, dates.order);
    if (type === "logical") return readLogicals(reading);
    return type === "text" ? readText(reading.source.cells(), isMissing) : readWords(reading, type);
  };
  const columns = table.columns.map(({ name, cells }) => {
    const plan = plans.get(name);
    return { name, column: plan ? read(plan.reading, plan.type) : readText(cells(), (cell) => cell === "") };
  });

  const problems = readings.flatMap((reading) => reading.problems);
  if (problems.length > 0) throw fileRefusal(problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)));
  const notices = [...table.notices, ...decimals.notices, ...dates.notices];
  for (const reading of readings) notices.push(...reading.notices);
  return { rowCount: rowNumbers.length, rowNumbers, columns, notices };
}

function refuseUnknownNames(stated: string[], table: CellTable): void {
  const names = table.columns.map(({ name }) => name);
  const list = names.slice(0, NAMES_IN_MESSAGE).map(quoted).join(", ") + (names.length > NAMES_IN_MESSAGE ? ", …" : "");
  const problems = stated
    .filter((name) => !names.includes(name))
    .map((name): FileProblem => ({ cause: `--type names ${quoted(name)}, but the file's columns are ${list}.` }));
  if (problems.length > 0) throw fileRefusal(problems);
}

import { faultyFile, fileRefusal } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import { readTable } from "../formats/table/read-table.js";
import type { Table } from "../formats/table/table.js";
import { beatLimitsFault } from "./beat-limits.js";
import { requireTextCells, textCells } from "./text-cells.js";

/** Whose a file is. */
export interface ManifestEntry {
  /** Relative to the manifest, with forward slashes. */
  file: string;
  patient: string;
  visit?: string;
  label?: string;
  /** Undefined leaves a stored limit as it is; null clears it. */
  minRr?: number | null;
  maxRr?: number | null;
}

const TEXT_COLUMNS = ["file", "patient", "visit", "label"];
const LIMIT_COLUMNS = ["min_rr", "max_rr"];

export function readManifest(bytes: Uint8Array): { entries: ManifestEntry[]; notices: string[] } {
  const fixedNames = [...TEXT_COLUMNS, ...LIMIT_COLUMNS];
  const known = LIMIT_COLUMNS.map((name) => ({ name, type: "number" as const }));
  const table = readTable(bytes, { verbatim: TEXT_COLUMNS, known, fixedNames });
  const [files, patients] = [requireTextCells(table, "file"), requireTextCells(table, "patient")];
  if (table.rowCount === 0) throw faultyFile("The manifest lists no files.");
  const [visits, labels] = [textCells(table, "visit"), textCells(table, "label")];
  const [lower, upper] = LIMIT_COLUMNS.map((name) => numberCells(table, name));

  const problems: FileProblem[] = [];
  const entries = Array.from(table.rowNumbers, (row, i): ManifestEntry => {
    const [file = "", patient = "", minRr, maxRr] = [files[i], patients[i], lower?.[i], upper?.[i]];
    if (file === "") problems.push({ row, column: "file", cause: "The cell is empty." });
    if (patient === "") problems.push({ row, column: "patient", cause: "The cell is empty." });
    const fault = beatLimitsFault({ minRr: minRr ?? null, maxRr: maxRr ?? null });
    if (fault) problems.push({ row, cause: fault });
    return { file: file.replaceAll("\\", "/"), patient, visit: visits?.[i], label: labels?.[i], minRr, maxRr };
  });
  if (problems.length > 0) throw fileRefusal(problems);

  const unused = table.columns.map(({ name }) => name).filter((name) => !fixedNames.includes(name));
  return {
    entries,
    notices: unused.length > 0 ? [`These columns of the manifest are not used: ${unused.join(", ")}.`] : [],
  };
}

function numberCells({ columns }: Table, name: string): (number | null)[] | undefined {
  const column = columns.find((candidate) => candidate.name === name)?.column;
  if (!column || !("values" in column)) return undefined;
  return Array.from(column.values, (value) => (Number.isNaN(value) ? null : value));
}

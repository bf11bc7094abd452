import type { Column } from "../../compute/column.js";
import type { Frame } from "../../language/frame.js";
import { asFactor } from "../../language/levels.js";
import { rDataFrame } from "../../language/r/data-frame.js";
import { rStandIns } from "../../language/r/stand-ins.js";
import type { Reference } from "../../language/references.js";
import type { RCode } from "../analyses/definition.js";
import { csvReader } from "./csv-reader.js";
import { type Heading, headingLines } from "./heading.js";
import { identifierKeys } from "./identifiers.js";

export interface ScriptRequest {
  heading: Heading;
  frame: Frame;
  references: Reference[];
  code: RCode;
  /** If not, the script reads its rows from a file, and can be shared. */
  includeData: boolean;
}

const UTF8_LOCALE = [
  "# Names and labels are in UTF-8.",
  'for (locale in c("C.UTF-8", "en_US.UTF-8", ".UTF-8")) {',
  '  if (!l10n_info()[["UTF-8"]]) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))',
  "}",
];

/** A script that stands alone, and repeats an analysis in R. */
export function rScript({ heading, frame, references, code, includeData }: ScriptRequest): string {
  const analysis = code.lines.join("\n");
  const data = scriptFrame(frame, references, analysis);
  const withheld = includeData ? undefined : identifierKeys(data, analysis);
  const body = paragraphs([
    withheld ? csvReader(data, withheld, analysis) : rDataFrame("cohort", data),
    rStandIns(analysis, data.columns.values()),
    code.lines,
  ]);
  const settings = [
    ...[...new Set(code.packages)].map((name) => `suppressPackageStartupMessages(library(${name}))`),
    "options(digits = 12, width = 120)",
    'invisible(Sys.setlocale("LC_COLLATE", "C")) # Text is sorted by code point.',
    // A file of data may hold any text.
    ...(withheld || /[^\n -~]|\\[uUx]/.test(body) ? UTF8_LOCALE : []),
  ];
  return `${paragraphs([headingLines(heading, frame.size, withheld), settings, [body]])}\n`;
}

/** The columns referred to. Levels that no row has are left out, unless the code may depend on their positions. */
function scriptFrame(frame: Frame, references: Reference[], analysis: string): Frame {
  const countsLevels = /as\.numeric\(|relevel\(/.test(analysis);
  const columns = new Map<string, Column>();
  for (const { key } of references) {
    const column = frame.columns.get(key);
    if (column === undefined) throw new Error(`The frame lacks ${key}.`);
    columns.set(key, column.type === "category" && !countsLevels ? asFactor(column) : column);
  }
  return { size: frame.size, columns };
}

function paragraphs(blocks: string[][]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

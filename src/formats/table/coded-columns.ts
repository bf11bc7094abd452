import { type CodedColumn, compareByCodePoint, MISSING_CODE } from "../../compute/column.js";
import { quoted } from "../file-refusal.js";
import type { ColumnReading } from "./column-reading.js";

/** A column's distinct spellings, in order of first appearance. */
interface Spellings {
  texts: string[];
  counts: number[];
  codes: Int32Array;
}

/** A column with no more distinct values than this is a category, however short the table. */
const FEW_LEVELS = 20;
const MERGES_IN_NOTICE = 5;
const IDENTIFIER_NAME = /(^|[^a-zA-Z])(id|Id|ID|identifier|uuid)$|[a-z](Id|ID)$/;

/** Every spelling is its own value. */
export function readText(cells: string[], isMissing: (cell: string) => boolean): CodedColumn {
  const { texts, codes } = collectSpellings(cells, isMissing);
  return recode("text", codes, texts);
}

/** A category, or for `words` that are many and mostly distinct, text. */
export function readWords(reading: ColumnReading, type: "category" | "words"): CodedColumn {
  const spellings = collectSpellings(reading.source.cells(), reading.isMissing);
  const { texts, codes } = spellings;
  const isMostlyDistinct = texts.length > reading.survey.present / 2;
  if (type === "words" && isMostlyDistinct && texts.length > FEW_LEVELS) return recode("text", codes, texts);
  const holdsIdentifiers =
    IDENTIFIER_NAME.test(reading.source.name) ||
    (isMostlyDistinct && texts.every((text) => /\d\d/.test(text) && !/\s/.test(text)));
  return recode("category", codes, holdsIdentifiers ? texts : mergeSpellings(reading, spellings));
}

function collectSpellings(cells: string[], isMissing: (cell: string) => boolean): Spellings {
  const codeOf = new Map<string, number>();
  const counts: number[] = [];
  const codes = new Int32Array(cells.length).fill(MISSING_CODE);
  for (let i = 0; i < cells.length; i++) {
    if (isMissing(cells[i])) continue;
    let code = codeOf.get(cells[i]);
    if (code === undefined) {
      code = counts.push(0) - 1;
      codeOf.set(cells[i], code);
    }
    counts[code]++;
    codes[i] = code;
  }
  return { texts: [...codeOf.keys()], counts, codes };
}

/** Each spelling's level: the study's, else the commonest of those that differ from it only in case or typography. */
function mergeSpellings(reading: ColumnReading, { texts, counts }: Spellings): string[] {
  const knownLevels = new Set(reading.known?.levels);
  const byPreference = texts.map((_, code) => code).sort((a, b) => counts[b] - counts[a]);
  const levelOf = new Map<string, string>();
  for (const text of [...knownLevels, ...byPreference.map((code) => texts[code].normalize("NFC"))]) {
    if (!levelOf.has(fold(text))) levelOf.set(fold(text), text);
  }
  const isGenotype = areGenotypes([...knownLevels, ...texts]);
  const levels = texts.map((text) => (knownLevels.has(text) || isGenotype ? text : (levelOf.get(fold(text)) ?? text)));

  const merges = texts.flatMap((text, code) =>
    text.normalize("NFC") === levels[code] || text === levels[code]
      ? []
      : [`${quoted(text)} as ${quoted(levels[code])}`],
  );
  if (merges.length > 0) {
    const rest = merges.length > MERGES_IN_NOTICE ? ` and ${merges.length - MERGES_IN_NOTICE} more` : "";
    const way = reading.known ? "" : ` To keep them apart, give ${reading.typeOption("text")}.`;
    reading.notice(`read ${merges.slice(0, MERGES_IN_NOTICE).join(", ")}${rest}.${way}`);
  }
  return levels;
}

function fold(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[‘’]/g, "'")
    .replace(/(\p{L})\.$/u, "$1");
}

/** In `AA`, `Aa` and `aa` the case is the meaning. */
function areGenotypes(texts: string[]): boolean {
  return texts.every((text) => /^([a-z])\/?\1$/i.test(text)) && texts.some((text) => /^[A-Z]\/?[a-z]$/.test(text));
}

/** Rewrites `codes`, which point into `levelBySpelling`, to point into the sorted distinct levels. */
function recode(type: CodedColumn["type"], codes: Int32Array, levelBySpelling: string[]): CodedColumn {
  const order = levelBySpelling.map((_, code) => code);
  order.sort((a, b) => compareByCodePoint(levelBySpelling[a], levelBySpelling[b]));
  const levels: string[] = [];
  const newCodes = new Int32Array(order.length);
  for (const code of order) {
    if (levelBySpelling[code] !== levels.at(-1)) levels.push(levelBySpelling[code]);
    newCodes[code] = levels.length - 1;
  }
  for (let i = 0; i < codes.length; i++) if (codes[i] !== MISSING_CODE) codes[i] = newCodes[codes[i]];
  return { type, codes, levels };
}

// What the rhythm benchmark and validation share: PhysioNet records in, and Markdown tables out.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { indexCatalogue } from "../dist/cohort/indices/catalogue.js";
import { readArguments } from "../dist/cohort/indices/request.js";
import { parseWfdbAnnotations } from "../dist/formats/wfdb/annotations.js";
import { parseWfdbHeader } from "../dist/formats/wfdb/header.js";
import { readWfdbAnnotations } from "../dist/formats/wfdb/read-annotations.js";

export function dataFolder() {
  if (process.argv[2]) return process.argv[2];
  console.error(`Usage: node bench/${basename(process.argv[1])} DATA_FOLDER`);
  process.exit(2);
}

export function recordsIn(folder) {
  const headers = readdirSync(folder).filter((file) => file.endsWith(".hea"));
  return headers.map((file) => basename(file, ".hea")).sort();
}

export function readRecord(folder, record, annotator) {
  const [header, annotations] = ["hea", annotator].map((ending) => readFileSync(join(folder, `${record}.${ending}`)));
  return readWfdbAnnotations({ header, annotations }).series;
}

/** The spans labelled as AF in a record of the MIT-BIH AF Database, in seconds. The last ends with the last beat. */
export function afEpisodes(folder, record) {
  const { frequency } = parseWfdbHeader(readFileSync(join(folder, `${record}.hea`)));
  const annotationsOf = (ending) => parseWfdbAnnotations(readFileSync(join(folder, `${record}.${ending}`))).annotations;
  const changes = annotationsOf("atr").filter(({ aux }) => aux?.startsWith("("));
  const lastBeat = annotationsOf("qrs").at(-1);
  return changes.flatMap(({ aux, sample }, i) =>
    aux === "(AFIB" ? [{ from: sample / frequency, to: (changes[i + 1] ?? lastBeat).sample / frequency }] : [],
  );
}

/** An index as a worker computes it: from the stored bytes, through the catalogue. */
export function rhythmIndex(name, content, given = {}) {
  const index = indexCatalogue.get(name);
  const supplies = { content: { kind: "RR", chunkCount: 1 }, chunks: () => [content] };
  return index.compute(supplies, readArguments(index, new Map(Object.entries(given))));
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`${title}\n\n${lines.join("\n")}\n`);
}

/** A miss also fails the command. */
export function verdict(passed) {
  if (!passed) process.exitCode = 1;
  return passed ? "ok" : "MISS";
}

// Checks the ECG methods on public data, and exits with 1 on a miss. See docs/ecg.md and docs/ecg-beats.md.
// Usage: node bench/ecg-validation.js DATA_FOLDER [mitdb|ludb|ptbxl]..., where DATA_FOLDER holds folders of those names.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { validateLudb } from "./ecg/ludb.js";
import { validateMitdb } from "./ecg/mitdb.js";
import { validatePtbxl } from "./ecg/ptbxl.js";

const SETS = new Map([
  ["mitdb", validateMitdb],
  ["ludb", validateLudb],
  ["ptbxl", validatePtbxl],
]);

const [data, ...named] = process.argv.slice(2);
const sets = named.length > 0 ? named : [...SETS.keys()];
if (!data || sets.some((set) => !SETS.has(set))) {
  stop(`Usage: node bench/ecg-validation.js DATA_FOLDER [${[...SETS.keys()].join("|")}]...`);
}
for (const set of sets) if (!existsSync(join(data, set))) stop(`${data} has no folder ${set}.`);
for (const set of sets) SETS.get(set)(data);

function stop(message) {
  console.error(message);
  process.exit(2);
}

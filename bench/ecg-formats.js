// Checks the WFDB reader on the public records: every header's checksums, and that the stored form loses nothing.
// Usage: node bench/ecg-formats.js DATA_FOLDER
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { bytesOnDisk } from "../dist/formats/byte-source.js";
import { wholeSignal } from "../dist/formats/ecg/ecg-source.js";
import { decodeEcg, encodeEcg } from "../dist/formats/ecg/ecg-storage.js";
import { readWfdbHeader } from "../dist/formats/wfdb/header.js";
import { readWfdbFromDisk } from "../dist/formats/wfdb/read-signals.js";
import { dataFolder, printTable, verdict } from "./rhythm-records.js";

const SETS = ["wfdb-formats", "cinc2021", "mitdb", "ludb", "ptbxl", "aftdb"];

function examine(header) {
  const source = readWfdbFromDisk(header);
  const chunks = [];
  const layout = encodeEcg(source, (_, stored) => chunks.push(stored));
  const [stored, read] = [decodeEcg(layout, chunks, 0, layout.sampleCount), wholeSignal(readWfdbFromDisk(header))];
  const { signals, segments = [] } = readWfdbHeader(bytesOnDisk(header));
  const own = segments.flatMap(
    ({ record }) => readWfdbHeader(bytesOnDisk(join(dirname(header), `${record}.hea`))).signals,
  );
  return {
    checked: [...signals, ...own].some(({ checksum }) => checksum),
    right: !source.notices.some((notice) => notice.includes("checksum")),
    lossless: read.leads.every(({ samples }, k) => samples.every((mV, i) => isSame(mV, stored.leads[k].samples[i]))),
    bytes: chunks.reduce((total, chunk) => total + chunk.length, 0),
    samples: layout.sampleCount * layout.leads.length,
  };
}

const isSame = (a, b) => a === b || Object.is(a, b);

const rows = SETS.map((set) => {
  const folder = join(dataFolder(), set);
  const headers = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".hea"));
  const records = headers.map((name) => examine(join(folder, name)));
  const total = (field) => records.reduce((sum, record) => sum + Number(record[field]), 0);
  const passed = total("right") === records.length && total("lossless") === records.length;
  const bits = ((8 * total("bytes")) / total("samples")).toFixed(1);
  return [set, records.length, total("checked"), total("right"), total("lossless"), bits, verdict(passed)];
});
const header = ["Set", "Records", "With checksums", "Agree", "Stored exactly", "Bits a sample", ""];
printTable("WFDB records", header, rows);

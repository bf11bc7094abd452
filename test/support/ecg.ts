import { indexCatalogue } from "../../src/cohort/indices/catalogue.js";
import { readArguments } from "../../src/cohort/indices/request.js";
import { suppliesFrom } from "../../src/cohort/indices/supplies.js";
import { measureRecording } from "../../src/cohort/measurement.js";
import { plotCatalogue } from "../../src/cohort/plots/catalogue.js";
import { encodeEcg } from "../../src/formats/ecg/ecg-storage.js";

/** Gives `field(name, args)`: the promise of what an index's or plot's field gives for this signal, with no server. */
export function ecgFields(signal, { sex = null, beatCorrections = null } = {}) {
  const { samplingRate } = signal;
  const leads = signal.leads.map((lead) => ({ ...lead, scales: [] }));
  const chunks = [];
  const blocks = [leads.map(({ samples }) => samples)];
  const layout = encodeEcg({ samplingRate, leads, blocks, notices: [] }, (_, stored) => chunks.push(stored));
  const durationSeconds = layout.sampleCount / samplingRate;
  const content = { kind: "ECG", samplingRate, durationSeconds, chunkCount: chunks.length };
  const recording = { ...content, sex, beatCorrections, study: { variables: new Map(), derived: new Map() } };
  const supplies = suppliesFrom({ content, layout, firstChunk: 0, chunks, steps: new Map() }, new Map());
  const compute = (entry, args) => {
    const resolved = entry.family.resolve(args, recording);
    return resolved.args ? entry.compute(supplies, resolved.args) : { value: null, ...resolved };
  };
  return async (name, given = {}) => {
    const entry = indexCatalogue.get(name) ?? plotCatalogue.get(name);
    const args = readArguments(entry, new Map(Object.entries(given)));
    if (plotCatalogue.has(name)) return compute(entry, args);
    return measureRecording(entry, args, recording, { stored: async ({ index, args }) => compute(index, args) });
  };
}

/** A WFDB record in format 16 at 1,000 steps a mV, as files for `server.importRecordings`. */
export function wfdbFiles(record, { samplingRate, leads }, comment = "") {
  const length = leads[0].samples.length;
  const steps = new Int16Array(length * leads.length);
  leads.forEach(({ samples }, lead) => {
    for (let i = 0; i < length; i++) {
      steps[i * leads.length + lead] = Number.isNaN(samples[i]) ? -32768 : Math.round(1000 * samples[i]);
    }
  });
  const lines = leads.map(({ name }) => `${record}.dat 16 1000/mV 16 0 0 0 0 ${name}`);
  const header = [`${record} ${leads.length} ${samplingRate} ${length}`, ...lines, `# ${comment}`].join("\n");
  return { [`${record}.hea`]: header, [`${record}.dat`]: new Uint8Array(steps.buffer) };
}

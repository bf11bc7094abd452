import fc from "fast-check";
import { expect } from "vitest";
import { captureRefusal } from "../../../src/compute/refusal.js";
import { decodeEcg, encodeEcg } from "../../../src/formats/ecg/ecg-storage.js";

/** These bytes with a few changed, mostly within the first `head`, and perhaps cut short. */
export function damaged(bytes, head = bytes.length) {
  const byte = fc.oneof(fc.constantFrom(...Buffer.from("0123456789 -.x:+/(~\n")), fc.nat(255));
  const place = fc.oneof(fc.nat(head - 1), fc.nat(bytes.length - 1));
  const edits = fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 });
  return fc.tuple(edits, fc.option(fc.nat(bytes.length), { nil: undefined, freq: 2 })).map(([changes, length]) => {
    const copy = Buffer.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy.subarray(0, length);
  });
}

/** Any bytes give an ECG that can be stored and read back, or a refusal. Gives whether it was an ECG. */
export function readsOrRefuses(read) {
  const outcome = captureRefusal(() => {
    const chunks = [];
    const layout = encodeEcg(read(), (_, stored) => chunks.push(stored));
    return decodeEcg(layout, chunks, 0, layout.sampleCount);
  });
  if ("refusal" in outcome) expect(outcome.refusal.code).toBe("BAD_FILE");
  else expect(outcome.value.leads.every(({ samples }) => samples.length > 0 && !samples.includes(Infinity))).toBe(true);
  return "value" in outcome;
}

export const samplesOf = (signal) => Object.fromEntries(signal.leads.map(({ name, samples }) => [name, [...samples]]));

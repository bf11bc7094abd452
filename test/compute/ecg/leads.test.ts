import { expect, test } from "vitest";
import { findLead } from "../../../src/compute/ecg/leads.js";

const signalOf = (leads) => ({
  samplingRate: 500,
  leads: Object.entries(leads).map(([name, samples]) => ({ name, samples: Float64Array.from(samples) })),
});

test("a name matches in any case, and MLII stands in for II only where there is no II", () => {
  expect(findLead(signalOf({ AVL: [1] }), "aVL").name).toBe("AVL");
  expect(findLead(signalOf({ MLII: [1] }), "ii").name).toBe("MLII");
  expect(findLead(signalOf({ MLII: [1], II: [2] }), "II").name).toBe("II");
});

test.each([
  ["III", 2],
  ["aVR", -2],
  ["aVL", -0.5],
  ["aVF", 2.5],
])("%s follows from I = 1 and II = 3", (name, expected) => {
  const lead = findLead(signalOf({ i: [1, Number.NaN], ii: [3, 3] }), name.toUpperCase());
  expect(lead.name).toBe(name);
  expect([...lead.samples]).toEqual([expected, Number.NaN]);
});

test("a recorded lead is not derived, and one that cannot be derived is absent", () => {
  expect(findLead(signalOf({ I: [1], II: [3], III: [7] }), "III").samples[0]).toBe(7);
  expect(findLead(signalOf({ II: [3], V1: [1] }), "aVL")).toBeUndefined();
  expect(findLead(signalOf({ I: [1], II: [3] }), "V1")).toBeUndefined();
});

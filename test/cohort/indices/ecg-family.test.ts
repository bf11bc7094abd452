import { expect, test } from "vitest";
import { detectedBlock } from "../../../src/cohort/indices/ecg/beat-steps.js";
import { ecgCriterion, ecgFamily, ecgIndex, ecgStep } from "../../../src/cohort/indices/ecg/family.js";
import { rPeaks, signal, when } from "../../../src/cohort/indices/ecg/inputs.js";
import { openSpan, planOf, reachedSteps } from "../../../src/cohort/indices/plan.js";
import { spelledTrait } from "../../../src/cohort/indices/traits.js";

const number = { type: "Float", default: 1, description: "" };
const holter = { kind: "ECG", contentHash: "h", samplingRate: 100, durationSeconds: 86_400, beatCorrections: null };

function entries(stepVersion) {
  const uses = { signal, peaks: when(({ shared }) => shared > 0, rPeaks) };
  const step = ecgStep({ name: "step", version: stepVersion, parameters: { shared: number }, uses });
  const index = ecgIndex({ name: "index", version: 10, parameters: { own: number }, uses: { step } });
  return { index, criterion: ecgCriterion({ name: "criterion", version: 100, inputs: { a: { index } } }) };
}

function planFor(given, recording = holter) {
  const { args } = ecgFamily.resolve({ own: 1, shared: 1, from: 0, ...given }, recording);
  const plan = planOf({ recipe: entries(1).index, args, recording }, new Map());
  return { args, span: openSpan([plan]), steps: [...reachedSteps([plan])].map(({ id }) => id) };
}

test("versions and parameters follow the steps beneath", () => {
  const { index, criterion } = entries(2);
  expect([index.version, criterion.version]).toEqual([12, 112].map((own) => own + detectedBlock.version));
  expect(Object.keys(criterion.parameters)).toEqual(["own", "shared", "a"]);
});

test("a step's key has its own arguments alone, and a stretch is a minute unless it is given", () => {
  expect(planFor({ from: 3605 })).toMatchObject({
    span: { first: 360, end: 367 },
    steps: ['detectedBlock {"block":0,"end":367000,"start":360000}', 'step {"from":3605,"shared":1,"to":3665}'],
  });
  expect(planFor({ shared: 0 }).steps).toEqual(['step {"from":0,"shared":0,"to":60}']);
  expect(ecgFamily.resolve({ from: 0, to: 601 }, holter).missingBecause).toMatch(/may last 600 s/);
});

test("a correction is in the keys of its own stretch, and of no other", () => {
  const corrected = { ...holter, beatCorrections: { added: [500], removed: [] } };
  expect(planFor({}, corrected).steps[1]).toBe('step {"added":[500],"from":0,"shared":1,"to":60}');
  expect(planFor({ from: 10 }, corrected)).toEqual(planFor({ from: 10 }));
});

test.each([
  ["sex", ["M", " female", "1", "unknown"], ["MALE", "FEMALE", undefined, undefined]],
  ["race", ["Black or African American", "Caucasian", "non-black", "2"], ["BLACK", "WHITE", undefined, undefined]],
])("%s is taken only where it is spelled out", (trait, words, meanings) => {
  expect(words.map((word) => spelledTrait(trait, word))).toEqual(meanings);
});

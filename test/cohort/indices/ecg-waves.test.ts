import { describe, expect, test } from "vitest";
import { simulateEcg } from "../../../src/compute/ecg/simulate/simulate-ecg.js";
import { ecgFields } from "../../support/ecg.js";

const TRUE_NAMES = { Q: "q", R: "r", S: "s", Tpos: "tPositive", Tneg: "tNegative" };

function recorded(settings, change = () => {}) {
  const { signal, truth } = simulateEcg({ seconds: 8, samplingRate: 250, noise: 0.005, wander: 0.2, ...settings });
  change(Object.fromEntries(signal.leads.map(({ name, samples }) => [name, samples])), truth);
  return { field: ecgFields(signal), signal, truth };
}

const only = ({ leads, samplingRate }, ...names) => ({
  samplingRate,
  leads: leads.filter(({ name }) => names.includes(name)),
});
const near = (measurement, expected, within) => expect(Math.abs(measurement.value - expected)).toBeLessThan(within);

describe("against the simulator's truth", () => {
  const waves = { V1: { r: 0.3, s: 0.45, rPrime: 1, t: -0.2 }, V2: { s: 1.7, t: 0.4 } };
  const { field, truth } = recorded({ waves, qrsDuration: 124, qtInterval: 420, heartRate: 80 });

  test.each([{}, { lowPass: 150 }, { beat: 4 }])("every wave of every lead, with %o", async (args) => {
    for (const [lead, amplitudes] of truth.amplitudes) {
      for (const [wave, name] of Object.entries(TRUE_NAMES)) {
        near(await field("amplitude", { wave, lead, ...args }), amplitudes[name], args.beat ? 0.08 : 0.05);
      }
    }
  });

  test("durations", async () => {
    for (const args of [{}, { rule: "CONTAWE" }, { beat: 4 }]) near(await field("qrsDuration", args), 124, 8);
    const qt = await field("qtInterval");
    near(qt, 420, 12);
    near(await field("qtc"), qt.value / Math.cbrt(0.75), 2);
    const before = (truth.beats[3].r - truth.beats[2].r) / 250;
    near(await field("qtc", { beat: 4 }), (await field("qtInterval", { beat: 4 })).value / Math.cbrt(before), 2);
  });

  test("the drawing shows what was measured", async () => {
    const beat = await field("medianBeat");
    const { samples, waves } = beat.leads.find(({ name }) => name === "V1");
    const { position, amplitude } = waves.find(({ wave }) => wave === "S");
    expect(beat.beats).toEqual(truth.beats.map((_, i) => i + 1));
    expect(2 * (beat.qrsOffset - beat.qrsOnset)).toBe((await field("qrsDuration")).value);
    expect([amplitude, -samples[position]]).toEqual(
      Array(2).fill((await field("amplitude", { wave: "S", lead: "v1" })).value),
    );
  });

  test("a beat that is not there, or has no interval before it", async () => {
    const { missingBecause } = await field("qrsDuration", { beat: 99 });
    expect(missingBecause).toBe(`There is no beat 99: the stretch has ${truth.beats.length}.`);
    expect((await field("qtc", { beat: 1 })).missingBecause).toMatch(/no R-R interval/);
  });

  test("a beat alone in its stretch takes its baseline from its own T end", async () => {
    const { qrsOnset, tEnd } = truth.beats[2];
    const stretch = { from: qrsOnset / 250 - 0.25, to: tEnd / 250 + 0.25 };
    near(await field("amplitude", { wave: "R", lead: "V5", beat: 1, ...stretch }), 1.4, 0.08);
  });
});

test("in bigeminy the narrow shape is dominant, and `beat` reaches the other", async () => {
  const { field } = recorded({ ectopicShare: 1, heartRate: 55 });
  near(await field("qrsDuration"), 90, 10);
  near(await field("qrsDuration", { beat: 2 }), 150, 10);
  near(await field("amplitude", { wave: "R", lead: "V1", beat: 2 }), 1.6, 0.1);
});

test.each([{ rhythm: "AF", seconds: 20 }, { paced: true, qrsDuration: 160, qtInterval: 450 }, { samplingRate: 100 }])(
  "Sokolow-Lyon is 0.9 + 1.4 with %o",
  async (settings) => near(await recorded(settings).field("sokolowLyon"), 2.3, 0.08),
);

test("limb leads are derived, and an absent lead is named", async () => {
  const { signal, truth } = recorded({});
  const field = ecgFields(only(signal, "I", "II"));
  near(await field("amplitude", { wave: "R", lead: "aVL" }), truth.amplitudes.get("aVL").r, 0.03);
  expect((await field("cornellVoltage")).missingBecause).toBe("The recording has no lead V3.");
  expect((await field("qrsDuration", { rule: "CONTAWE" })).missingBecause).toMatch(/needs a usable chest lead/);
});

describe("a faulty lead", () => {
  const { field } = recorded({}, ({ V1, V2, V3, V4, V5 }, { beats }) => {
    V1.fill(0);
    V2.set(V2.map((value) => Math.max(value, -0.6)));
    V3.set(simulateEcg({ seconds: 8, samplingRate: 250, noise: 0.4 }).signal.leads[8].samples);
    V4.fill(Number.NaN, beats[2].r - 2, beats[2].r + 2);
    for (let i = 0; i < 25; i++) V5[beats[2].qrsOnset + i] += 3 * Math.sin((Math.PI * i) / 25);
  });

  test.each([
    [{ lead: "V1" }, /V1 is flat/],
    [{ lead: "V2" }, /V2 is saturated/],
    [{ lead: "V3" }, /V3 is too noisy/],
    [{ lead: "V4", beat: 3 }, /V4 is .*invalid.* in this beat/],
    [{ lead: "V5", beat: 3 }, /V5 is .*disturbed in this beat/],
  ])("gives its reason: %o", async (args, reason) => {
    expect(await field("amplitude", { wave: "R", ...args })).toMatchObject({
      value: null,
      missingBecause: expect.stringMatching(reason),
    });
  });

  test("spoils only what needs it", async () => {
    for (const lead of ["V4", "V5"]) near(await field("amplitude", { wave: "R", lead }), 1.4, 0.05);
    near(await field("qrsDuration"), 90, 10);
    for (const name of ["sokolowLyonLvh", "pegueroLoPresti"]) expect((await field(name)).missingBecause).toMatch(/V1/);
  });
});

test("noise alone gives no value and nothing to draw", async () => {
  const field = ecgFields(only(recorded({ voltageScale: 0, noise: 0.2 }).signal, "II", "V5"));
  expect(await field("qrsDuration")).toMatchObject({ value: null, missingBecause: expect.stringMatching(/noisy/) });
  expect(await field("medianBeat")).toMatchObject({ leads: [], missingBecause: expect.stringMatching(/noisy/) });
});

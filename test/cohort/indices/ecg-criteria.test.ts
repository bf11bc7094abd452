import { describe, expect, test } from "vitest";
import { simulateEcg } from "../../../src/compute/ecg/simulate/simulate-ecg.js";
import { ecgFields } from "../../support/ecg.js";

const { signal, truth } = simulateEcg({ seconds: 6, samplingRate: 250, waves: { V6: { r: 1.6, t: -0.3 } } });
const field = ecgFields(signal);
const value = async (name, args) => (await field(name, args)).value;

const MAN = { sex: "MALE", rV5: 2, sV1: 1.5, deepestIII: 0.5, tNegV6: 0.1, tPosAVR: 0.05, qrs: 100 };
const WOMAN = { sex: "FEMALE", rV5: 2, deepestI: 0.1, deepestV5: 0.2, tPosV1: 0.1, tPosV6: 0.3, tNegAVF: 0.05 };
const CORNELL = { rAVL: 0.9, sV3: 1.1 };

describe("by hand", () => {
  test.each([
    ["sokolowLyon", { sV1: 1.2, rV5: 2.1, rV6: 2.3 }, 3.5, true],
    ["sokolowLyon", { sV1: -12, rV5: 22, rV6: 9, units: "MM" }, 3.4, false],
    ["cornellVoltage", { ...CORNELL, sex: "MALE" }, 2, false],
    ["cornellVoltage", { ...CORNELL, sex: "FEMALE" }, 2, true],
    // In binary, 0.7 + 0.1 is below 0.8.
    ["cornellProduct", { rAVL: 0.7, sV3: 0.1, qrs: 305, sex: "MALE" }, 244, true],
    ["cornellProduct", { ...CORNELL, qrs: 90, sex: "FEMALE" }, 252, true],
    ["cornellProduct", { ...CORNELL, qrs: 90, sex: "FEMALE", addForWomen: 0.6 }, 234, false],
    ["cornellProduct", { rAVL: 9, sV3: 11, qrs: 2.5, sex: "MALE", units: "MM" }, 200, false],
    ["cornellProduct", { rAVL: 9, sV3: 11, qrs: 100, sex: "MALE", units: "MM_MS" }, 200, false],
    // −36.4 + 20 + 30 + 14 + 18.2 − 7.4 + 104.9
    ["novacode", MAN, 143.3, true],
    ["novacode", { ...MAN, race: "BLACK" }, 143.3, true],
    // 88.5 + 36 + 11.2 + 10.6 + 10.8 − 28.2 + 8.5
    ["novacode", WOMAN, 137.4, true],
    ["pegueroLoPresti", { deepestS: 1.6, sV4: 0.7, sex: "FEMALE" }, 2.3, true],
    ["pegueroLoPresti", { deepestS: 1.6, sV4: 1.1, sex: "MALE" }, 2.7, false],
  ])("%s of %o", async (name, args, expected, isLvh) => {
    const needsSex = name === "cornellProduct" || name === "novacode";
    const { sex, ...measurements } = args;
    expect(await value(name, needsSex ? args : measurements)).toBe(expected);
    expect((await field(`${name}Lvh`, args)).logical).toBe(isLvh);
  });

  test("thresholds are arguments, and only Novacode's must be exceeded", async () => {
    expect(await value("novacodeLvh", { ...MAN, threshold: 143.3 })).toBe(0);
    expect(await value("cornellVoltageLvh", { ...CORNELL, sex: "MALE", thresholdMen: 2 })).toBe(1);
    expect(await value("cornellVoltageLvh", { ...CORNELL, sex: "FEMALE", thresholdWomen: 2.2 })).toBe(0);
    expect(await value("cornellVoltageLvh", { ...CORNELL, threshold: 1.5 })).toBe(1);
  });

  test.each([
    ["cornellVoltageLvh", CORNELL, /sex is not known/],
    ["cornellProduct", { ...CORNELL, qrs: 90 }, /sex is not known/],
    ["novacode", { rV5: 2 }, /sex is not known/],
    ["novacodeLvh", { ...WOMAN, race: "BLACK" }, /black women/],
    ["novacode", { ...WOMAN, sex: "MALE" }, /`sV1` was not given/],
  ])("%s of %o is missing", async (name, args, reason) => {
    expect(await field(name, args)).toMatchObject({ value: null, missingBecause: expect.stringMatching(reason) });
  });

  test.each([
    [{ rAVL: 9, sV3: 1, qrs: 90 }, /`rAVL` has the value 9, read as 9 mV/],
    [{ rAVL: -0.5, sV3: 1, qrs: 90 }, /`rAVL` has the value -0.5/],
    [{ ...CORNELL, qrs: 0.09 }, /`qrs` has the value 0.09, read as 0.09 ms/],
    [{ ...CORNELL, qrs: 90, units: "MM" }, /read as 3600 ms/],
    [CORNELL, /also needs `qrs`/],
  ])("%o is refused", async (args, message) => {
    await expect(field("cornellProduct", { ...args, sex: "MALE" })).rejects.toThrow(message);
  });
});

test("on a recording, each criterion reads its own waves", async () => {
  const { I, III, aVR, aVL, aVF, V1, V2, V3, V4, V5, V6 } = Object.fromEntries(truth.amplitudes);
  const qrs = await value("qrsDuration");
  const deepest = ({ q, s }) => Math.max(q, s);
  const man = 10 * V5.r + 20 * V1.s + 28 * deepest(III) + 182 * V6.tNegative - 148 * aVR.tPositive + 1.049 * qrs;
  const woman = 18 * V5.r + 112 * deepest(I) + 53 * deepest(V5) + 108 * V1.tPositive + 170 * aVF.tNegative;
  expect(await value("sokolowLyon")).toBeCloseTo(V1.s + V6.r, 1);
  expect(await value("cornellVoltage")).toBeCloseTo(aVL.r + V3.s, 1);
  expect((await value("cornellProduct", { sex: "FEMALE" })) / qrs).toBeCloseTo(aVL.r + V3.s + 0.8, 1);
  expect(await value("pegueroLoPresti")).toBeCloseTo(V2.s + V4.s, 1);
  expect(Math.abs((await value("novacode", { sex: "MALE" })) - (man - 36.4))).toBeLessThan(2);
  expect(Math.abs((await value("novacode", { sex: "FEMALE" })) - (woman + 88.5))).toBeLessThan(2);
});

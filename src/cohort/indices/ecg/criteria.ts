import * as formulas from "../../../compute/ecg/hypertrophy/criteria.js";
import type { IndexDefinition, IndexInput, PlotDefinition } from "../definition.js";
import { criterionIndices } from "./criterion.js";
import { amplitude, deepestS, medianBeat, qrsDuration, qtc, qtInterval } from "./waves.js";

function wave(name: string, lead: string): IndexInput {
  const what = name === "DEEPEST" ? "The deepest of Q, S and QS" : name;
  return { index: amplitude, args: { wave: name, lead }, description: `${what} in ${lead}, measured by hand.` };
}

/** Novacode's equations for men and for women read different waves. */
function forOneSex(input: IndexInput): IndexInput {
  return { ...input, optional: true };
}

const qrs: IndexInput = { index: qrsDuration, description: "The QRS duration, measured by hand." };
const cornellWaves = { rAVL: wave("R", "aVL"), sV3: wave("S", "V3") };

export const criteriaIndices: IndexDefinition[] = [
  qrsDuration,
  qtInterval,
  qtc,
  amplitude,
  deepestS,
  ...criterionIndices({
    name: "sokolowLyon",
    unit: "mV",
    description: "The Sokolow-Lyon voltage is S in V1 plus the taller R of V5 and V6.",
    inputs: { sV1: wave("S", "V1"), rV5: wave("R", "V5"), rV6: wave("R", "V6") },
    value: formulas.sokolowLyon,
    threshold: 3.5,
  }),
  ...criterionIndices({
    name: "cornellVoltage",
    unit: "mV",
    description: "The Cornell voltage is R in aVL plus S in V3.",
    inputs: cornellWaves,
    value: formulas.cornellVoltage,
    threshold: { MALE: 2.8, FEMALE: 2 },
  }),
  ...criterionIndices({
    name: "cornellProduct",
    unit: "mV·ms",
    description: "The Cornell product is the Cornell voltage, plus `addForWomen` in women, times the QRS duration.",
    inputs: { ...cornellWaves, qrs },
    parameters: {
      addForWomen: { type: "Float", default: 0.8, atLeast: 0, atMost: 2, description: "In mV. 0.6 is also in use." },
    },
    patient: ["sex"],
    value: (term, sex, { addForWomen }) => formulas.cornellProduct(term, sex(), Number(addForWomen)),
    threshold: 244,
  }),
  ...criterionIndices({
    name: "novacode",
    unit: "g/m²",
    description:
      "Novacode estimates the left ventricular mass index. Its coefficients are as Contawe (2017) prints them, and " +
      "could not be checked against Rautaharju's paper: the sign of the women's lead I term is in doubt. " +
      "It is missing for a woman recorded as black.",
    inputs: {
      rV5: wave("R", "V5"),
      sV1: forOneSex(wave("S", "V1")),
      deepestIII: forOneSex(wave("DEEPEST", "III")),
      tNegV6: forOneSex(wave("Tneg", "V6")),
      tPosAVR: forOneSex(wave("Tpos", "aVR")),
      qrs: forOneSex(qrs),
      deepestI: forOneSex(wave("DEEPEST", "I")),
      deepestV5: forOneSex(wave("DEEPEST", "V5")),
      tPosV1: forOneSex(wave("Tpos", "V1")),
      tPosV6: forOneSex(wave("Tpos", "V6")),
      tNegAVF: forOneSex(wave("Tneg", "aVF")),
    },
    patient: ["sex", "race"],
    excludes: ({ sex, race }) =>
      sex === "FEMALE" && race === "BLACK"
        ? "Novacode's equation for black women is not known: its source repeats that for white women."
        : undefined,
    value: (term, sex) => formulas.novacode(term, sex()),
    threshold: { MALE: 131, FEMALE: 115 },
    strict: true,
  }),
  ...criterionIndices({
    name: "pegueroLoPresti",
    unit: "mV",
    description: "The Peguero-Lo Presti voltage is the deepest S of the 12 leads plus S in V4.",
    inputs: {
      deepestS: { index: deepestS, description: "The deepest S in any lead, measured by hand." },
      sV4: wave("S", "V4"),
    },
    value: formulas.pegueroLoPresti,
    threshold: { MALE: 2.8, FEMALE: 2.3 },
  }),
];

export const criteriaPlots: PlotDefinition[] = [medianBeat];

import type { Sex, Terms } from "../../../compute/ecg/hypertrophy/criteria.js";
import { type ManualUnits, manualAmplitude, manualDuration } from "../../../compute/ecg/hypertrophy/manual.js";
import { type Measured, measured, missing } from "../../../compute/measured.js";
import type { FinishedIndex, IndexInput } from "../definition.js";
import type { Arguments, Parameter, Parameters } from "../parameters.js";
import type { TraitName, Traits } from "../traits.js";
import { ecgCriterion } from "./family.js";

/** A criterion of left ventricular hypertrophy. */
export interface Criterion<Name extends string> {
  name: string;
  unit: string;
  description: string;
  inputs: Record<Name, IndexInput>;
  parameters?: Parameters;
  /** What the value depends on. */
  patient?: TraitName[];
  /** `sex` is asked for only by a formula that needs it. */
  value(term: Terms<Name>, sex: () => Sex, args: Arguments): number;
  /** Why it is not defined for this patient. */
  excludes?(patient: Traits): string | undefined;
  threshold: number | Record<Sex, number>;
  /** A value on the threshold is not hypertrophy. */
  strict?: true;
}

const NO_SEX = "The patient's sex is not known. Give `sex`, or spell it out in a variable of that name.";

const units = {
  type: "Enum",
  name: "ManualUnits",
  values: {
    MV_MS: "Amplitudes in mV, and the QRS duration in ms.",
    MM: "Both in mm of paper, at 10 mm/mV and 25 mm/s.",
    MM_MS: "Amplitudes in mm at 10 mm/mV, and the QRS duration in ms.",
  },
  default: "MV_MS",
  description: "The units of manual measurements. Those of the result and the threshold do not change.",
} as const satisfies Parameter;

/** Its value, and the logical `…Lvh`. */
export function criterionIndices<Name extends string>(criterion: Criterion<Name>): FinishedIndex[] {
  const { name, unit, description, inputs, patient = [], threshold, strict } = criterion;
  const parameters: Parameters = { ...criterion.parameters, units };
  const value = ecgCriterion({
    name,
    unit,
    version: 1,
    description,
    inputs,
    patient,
    parameters,
    finish: (...given) => evaluate(criterion, ...given),
  });
  const lvh = ecgCriterion({
    name: `${name}Lvh`,
    unit: null,
    logical: true,
    version: 1,
    description: `Whether \`${name}\` is ${strict ? "above" : "at least"} its threshold. ${description}`,
    inputs,
    patient: typeof threshold === "number" ? patient : [...new Set<TraitName>(["sex", ...patient])],
    parameters: { ...thresholdParameters(threshold, unit), ...parameters },
    finish(values, args, traits, isManual) {
      const found = evaluate(criterion, values, args, traits, isManual);
      if (found.value === null) return found;
      const limit = args.threshold ?? (traits.sex && args[traits.sex === "MALE" ? "thresholdMen" : "thresholdWomen"]);
      if (typeof limit !== "number") return missing(NO_SEX);
      return measured(Number(strict ? found.value > limit : found.value >= limit));
    },
  });
  return [value, lvh];
}

function thresholdParameters(usual: number | Record<Sex, number>, unit: string): Parameters {
  const limit = (whom: string, value?: number): Parameter => ({
    type: "Float",
    above: 0,
    default: value,
    description: `The threshold in ${unit}${whom}.`,
  });
  if (typeof usual === "number") return { threshold: limit("", usual) };
  return {
    threshold: limit(" for both sexes, in place of the two that follow"),
    thresholdMen: limit(" for men", usual.MALE),
    thresholdWomen: limit(" for women", usual.FEMALE),
  };
}

/** The first thing that the formula asks for and cannot have is the reason why there is no value. */
function evaluate<Name extends string>(
  criterion: Criterion<Name>,
  values: Record<Name, Measured>,
  args: Arguments,
  patient: Traits,
  isManual: boolean,
): Measured {
  let lacking = criterion.excludes?.(patient);
  const term = (name: Name): number => {
    const { value, missingBecause } = values[name];
    lacking ??= missingBecause;
    if (value === null || !isManual) return value ?? Number.NaN;
    const { index, args: fixed } = criterion.inputs[name];
    if (index.unit === "ms") return manualDuration(name, value, args.units as ManualUnits);
    return manualAmplitude(name, value, args.units as ManualUnits, fixed?.wave !== "R" && fixed?.wave !== "Tpos");
  };
  const sex = (): Sex => {
    if (!patient.sex) lacking ??= NO_SEX;
    return patient.sex ?? "MALE";
  };
  const value = criterion.value(term, sex, args);
  // 1.9 + 0.9 must reach a threshold of 2.8, which in binary it does not.
  return lacking ? missing(lacking) : measured(Math.round(value * 1e9) / 1e9);
}

export type Sex = "MALE" | "FEMALE";

/**
 * Gives a term by name, whether a machine or a physician measured it: a wave's magnitude in mV, or `qrs` in ms. A
 * formula asks only for the terms that this patient needs.
 */
export type Terms<Name extends string> = (name: Name) => number;

export function sokolowLyon(term: Terms<"sV1" | "rV5" | "rV6">): number {
  return term("sV1") + Math.max(term("rV5"), term("rV6"));
}

export function cornellVoltage(term: Terms<"rAVL" | "sV3">): number {
  return term("rAVL") + term("sV3");
}

export function cornellProduct(term: Terms<"rAVL" | "sV3" | "qrs">, sex: Sex, addForWomen: number): number {
  return (cornellVoltage(term) + (sex === "FEMALE" ? addForWomen : 0)) * term("qrs");
}

export function pegueroLoPresti(term: Terms<"deepestS" | "sV4">): number {
  return term("deepestS") + term("sV4");
}

/** Per µV, as Contawe (2017, equation 2.4) prints them. The women's are for white women. */
const NOVACODE_MEN = { rV5: 0.01, sV1: 0.02, deepestIII: 0.028, tNegV6: 0.182, tPosAVR: -0.148 };
const NOVACODE_WOMEN = { rV5: 0.018, deepestI: 0.112, deepestV5: 0.053, tPosV1: 0.108, tPosV6: -0.094, tNegAVF: 0.17 };

export type NovacodeTerm = keyof typeof NOVACODE_MEN | keyof typeof NOVACODE_WOMEN | "qrs";

/** The left ventricular mass index, in g/m². */
export function novacode(term: Terms<NovacodeTerm>, sex: Sex): number {
  const coefficients = Object.entries(sex === "MALE" ? NOVACODE_MEN : NOVACODE_WOMEN) as [NovacodeTerm, number][];
  const voltages = coefficients.reduce((total, [name, coefficient]) => total + coefficient * 1000 * term(name), 0);
  return sex === "MALE" ? -36.4 + voltages + 1.049 * term("qrs") : 88.5 + voltages;
}

export const COEFFICIENT = "term estimate standardError p lower upper";

/** A field with these arguments, less the undefined ones. Text in capitals is an enum's value. */
export function caseOf(name, args, select) {
  const written = Object.entries(args)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${/^[A-Z]+$/.test(String(value)) ? value : JSON.stringify(value)}`);
  return { field: `${name}(${written.join(", ")})`, select, args };
}

export function survivalResponse(random) {
  return random.pick([
    "Surv(time, event)",
    "Surv(time, cause == 1)",
    "Surv(ceiling(time / 3), event)",
    "Surv(start, time, event)",
  ]);
}

/** A regression of any family, or a Cox model, with these terms. */
export function anyModel(random, terms) {
  const weights = random.pick([undefined, undefined, "stage"]);
  const level = random.pick([0.95, 0.8]);
  const [response, family, extra] = random.pick([
    ["y", "GAUSSIAN", ""],
    ["y", "GAUSSIAN", " + offset(exposure)"],
    ["flag", "BINOMIAL", ""],
    ["count", "POISSON", " + offset(log(exposure))"],
    [survivalResponse(random), undefined, ""],
    [survivalResponse(random), undefined, random.pick([" + strata(retest)", " + cluster(subject)"])],
  ]);
  return { formula: `${response} ~ ${terms}${extra}`, family, weights, ties: random.pick(["EFRON", "BRESLOW"]), level };
}

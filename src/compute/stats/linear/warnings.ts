import type { Warning } from "../../warning.js";

const MOST_NAMES = 30;

export function aliasedWarning(names: string[]): Warning {
  const [subject, pronoun] = names.length === 1 ? ["it is", "it"] : ["each is", "them"];
  return {
    code: "ALIASED",
    message:
      `Cannot estimate ${listNames(names)}: in these rows ${subject} constant, empty or determined by earlier terms. ` +
      `The model is fitted without ${pronoun}.`,
  };
}

export function perfectFitWarning(dfResidual: number): Warning {
  const cause = dfResidual === 0 ? "The model has as many coefficients as rows" : "The model fits the response exactly";
  return { code: "PERFECT_FIT", message: `${cause}, so no variation is left for standard errors or tests.` };
}

export function listNames(names: string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `\`${name}\``);
  return shown.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}

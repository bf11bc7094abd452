import type { Random } from "./random.js";

type Kind = "number" | "logical" | "label" | "factor" | "date";

/** Each `{kind}` is filled with an expression of that kind. */
const PLAIN: Record<Kind, { leaves: string[]; forms: string[] }> = {
  number: {
    leaves: ["x", "z", "y", "stage", "weight", "0", "1", "2", "0.5", "-3", "1e5", "1e-4", "2.50", "Inf", "flag"],
    forms: [
      ...["+", "-", "*", "/"].map((operator) => `({number} ${operator} {number})`),
      ...["log", "log2", "log10", "sqrt", "abs", "floor", "ceiling", "round"].map((name) => `${name}({number} + 0)`),
      "(y %% {number})",
      "(x %% -1.5)",
      "(z^{number})",
      "(x^z)",
      "(-{number})",
      "exp(x)",
      "log(y, {number})",
      "log(base = 2, weight)",
      "round({number} + 0, 1)",
      "round(y * 5, digits = z - 2)",
      "round(dig = 2, x)",
      "pmin({number}, {number}, 1)",
      "pmax(x, {number}, na.rm = TRUE)",
      "ifelse(x > {number}, {number}, {number})",
      "ifelse(no = NA, yes = {number}, flag)",
      "as.numeric({logical})",
      "as.numeric({date} - {date})",
      "as.numeric(factor(arm, levels = c('treated', 'control')))",
      "cut(y, 4, labels = FALSE)",
      "I({number} + 0)",
      ...["mean", "sd", "median", "sum"].map((name) => `${name}(y * z, na.rm = TRUE)`),
      "mean(x, na.rm = FALSE)",
      "max(occasion)",
      "quantile(y, 0.3, na.rm = TRUE)",
      "scale(y)",
      "scale(x, center = FALSE)",
      "scale(x, 1, scale = TRUE)",
    ],
  },
  logical: {
    leaves: ["flag", "retest", "TRUE", "FALSE"],
    forms: [
      ...["<", "<=", ">", ">=", "==", "!="].map((operator) => `(z ${operator} {number})`),
      "({logical} & {logical})",
      "({logical} | {logical})",
      "({logical} | NA)",
      "(!{logical})",
      "(z & {logical})",
      "is.na({number})",
      "is.na({label})",
      "(z %in% c(1, 2, NA))",
      "({number} %in% 1:3)",
      "(x %in% -2:1)",
      "(site %in% c('east', 'west'))",
      "(!site %in% c('north', NA))",
      "(factor(stage) == '2')",
      "(factor(stage) != 3)",
      "(stage == '2')",
      "(arm == 'treated')",
      "({label} < 'b')",
      "({label} == {label})",
      "({date} >= '2024-01-15')",
      "({date} < {date})",
    ],
  },
  label: {
    leaves: ["'a'", '"B"', "'it\\'s'", "'é'", "'tab\\t'"],
    forms: [
      "ifelse(flag, {label}, {label})",
      "ifelse(x > 0, {label}, NA)",
      "ifelse(occasion == 1, 'first', z * 50000)",
    ],
  },
  factor: {
    leaves: ["site", "factor(z)", "factor(flag)", "factor(x / 3)", "factor(z * 1e5)", "factor(enrolled)"],
    forms: [
      "factor(ifelse(flag, {label}, {label}))",
      "factor(stage, levels = c(3, 1), labels = c('high', 'low'))",
      "factor(stage, 1:3, c('early', 'early', 'late'))",
      "factor(z, labels = 'dose')",
      "relevel(factor(occasion), ref = '2')",
      "relevel(factor(occasion), 2)",
      ...["3", "5", "c(-Inf, 0, 2, Inf)", "0:4 * 3", "c(12, 0, 1.125, 1000)"].flatMap((breaks) =>
        ["", ", right = FALSE", ", include.lowest = TRUE", ", right = FALSE, include = TRUE", ", dig.lab = 5"].map(
          (options) => `cut(${breaks === "3" ? "x" : breaks === "5" ? "z" : "pmax(z, y - 9)"}, ${breaks}${options})`,
        ),
      ),
      "cut(y, quantile(y, 0:2/2, na.rm = TRUE), c('low', 'high'), TRUE)",
      "cut(before * 1000, breaks = 4)",
    ],
  },
  date: {
    leaves: ["enrolled", "as.Date('2024-02-29')"],
    forms: ["({date} + z)", "({date} - 7)", "pmin(enrolled, {date})", "median(enrolled, na.rm = TRUE)"],
  },
};

/** Where our meaning is not R's own, so that only the translation gives it. */
const OURS: Record<Kind, string[]> = {
  number: ["mean(x)", "sd(y)", "quantile(x, 0.9)", "sum(flag)", "({date} - {date})^2", "ifelse({logical}, x, y)"],
  logical: ["(site == arm)", "(factor(z) == factor(stage))", "({date} %in% c('2024-01-05', '2024-02-29'))"],
  label: ["ifelse({logical}, site, {label})", "ifelse({logical}, {factor}, arm)"],
  factor: ["relevel(ifelse(occasion == 1, 'b', 'a'), 'b')", "relevel(site, ref = 'west')"],
  date: ["ifelse({logical}, {date}, NA)", "ifelse(flag, {date}, {date})"],
};

/** A well-typed expression on the columns of a simulated data set. */
export function randomExpression(random: Random, isPlainR: boolean) {
  const grow = (kind: Kind, depth: number): string => {
    if (depth === 0 || random.chance(0.15)) return random.pick(PLAIN[kind].leaves);
    const form = random.pick(!isPlainR && random.chance(0.4) ? OURS[kind] : PLAIN[kind].forms);
    return form.replace(/\{(\w+)\}/g, (_, inner) => grow(inner, depth - 1));
  };
  return grow(random.pick(["number", "number", "number", "logical", "logical", "label", "factor", "date"]), 3);
}

/** Operators with no brackets, so that precedence alone decides. */
export function randomChain(random: Random) {
  const operand = () => random.pick(["", "", "", "-", "!", "+"]) + random.pick(["z", "stage", "flag", "2", "3", "1"]);
  const operators = ["+", "-", "*", "/", "^", "%%", "<", ">=", "==", "!=", "&", "|"];
  const links = Array.from({ length: random.integer(1, 4) }, () => ` ${random.pick(operators)} ${operand()}`);
  return operand() + links.join("");
}

/** The right side of a formula. */
export function randomTerms(random: Random, variables: string[], depth = 3): string {
  const part = () => randomTerms(random, variables, depth - 1);
  if (depth === 0 || random.chance(0.2)) return random.pick(variables);
  const forms = [
    "# + #",
    "# + #",
    "# + #",
    "# * #",
    "#:#",
    "(#):(#)",
    "(#) * (#)",
    "(#)/(#)",
    "(# + #)^2",
    "(# + #)^3",
  ];
  const form = random.pick([
    ...forms,
    "# %in% #",
    `# + # - ${random.sample(variables, random.integer(1, 2)).join(":")}`,
  ]);
  return form.replace(/#/g, part);
}

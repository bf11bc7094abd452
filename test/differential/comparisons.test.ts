import { comparisonQueries } from "../support/comparison-queries.js";
import { differential } from "./harness/differential.js";

const NUMBERS = ["x", "y", "z", "marker", "weight", "count", "before", "log(time)"];
const CATEGORIES = ["arm", "site", "stage", "flag", "x > 1", "cut(y, 3)"];
const CONDITIONS = ["outcome", "flag", "retest", "event", "x > 0", "z == 2", "marker > 4"];
const PAIRS = [
  ["before", "after"],
  ["x", "0"],
  ["z", "stage"],
  ["z", "2"],
  ["marker", "x"],
  ["outcome", "event"],
];

/** `inScript` is the part of the result that its script prints. The count of rows left out is never one. */
function kind(name, count, columnsOf, { methods = [null], inScript = (result) => result, ...options } = {}) {
  const makeCase = (random) => {
    const args = {
      columns: columnsOf(random),
      method: random.pick(methods),
      level: random.pick([0.95, 0.95, 0.8, 0.99]),
    };
    return { ...comparisonQueries[name](args), args };
  };
  return { [name]: { count, makeCase, printed: ({ excluded, ...result }) => inScript(result), ...options } };
}

const withoutN = ({ n, ...result }) => result;
const correlations = { methods: ["PEARSON", "SPEARMAN"] };

differential("comparisons", {
  ...kind("summary", 15, (random) => [random.pick([...NUMBERS, "flag"])]),
  ...kind("compare", 30, (random) => [random.pick(NUMBERS), random.pick(CATEGORIES)], { inScript: withoutN }),
  ...kind("paired", 20, (random) => random.pick(PAIRS)),
  ...kind("correlation", 15, (random) => random.sample(NUMBERS, 2), correlations),
  ...kind("correlationMatrix", 8, (random) => random.sample(NUMBERS, 3), {
    ...correlations,
    inScript: ({ cells }) => cells.map((row, i) => row.slice(i + 1).filter(({ n }) => n > 2)),
  }),
  ...kind("crossTable", 30, (random) => random.sample([...CATEGORIES, "outcome", "retest"], 2), { inScript: withoutN }),
  ...kind(
    "baselineTable",
    15,
    (random) => [random.pick([...CATEGORIES, "TRUE"]), ...random.sample(NUMBERS, 2), "site", "retest", "factor(z)"],
    { inScript: withoutN },
  ),
  ...kind("mcnemar", 25, (random) => random.sample(CONDITIONS, 2), {
    methods: ["AUTO", "ASYMPTOTIC", "CORRECTED", "EXACT", "MID_P"],
    inScript: withoutN,
  }),
  ...kind("roc", 20, (random) => [random.pick(CONDITIONS), random.pick(NUMBERS)], { inScript: withoutN }),
  ...kind("rocComparison", 12, (random) => [random.pick(CONDITIONS), ...random.sample(NUMBERS, 2)], {
    hasScript: false,
  }),
  ...kind("blandAltman", 12, (random) => random.pick(PAIRS)),
  ...kind("diagnosticAccuracy", 15, (random) => random.sample(CONDITIONS, 2), {
    methods: ["EXACT", "WILSON"],
    inScript: withoutN,
  }),
});

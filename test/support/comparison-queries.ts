// The queries whose results test/differential/comparisons.R works out. `columns` are its expressions, in order.

const INTERVAL = "{ estimate lower upper }";
const TEST = "{ statistic df p }";
const SUMMARY = `n mean sd min q1 median q3 max shapiroWilk ${TEST}`;
const POINT = "{ threshold sensitivity specificity }";
const intervals = (...names) => names.map((name) => `${name} ${INTERVAL}`).join(" ");

export const comparisonQueries = {
  summary: ({ columns: [of] }) => ({ field: `summary(of: "${of}")`, select: `${SUMMARY} missing` }),
  compare: ({ columns: [of, by], level }) => ({
    field: `compare(of: "${of}", by: "${by}", level: ${level})`,
    select: `n excluded groups { key summary { ${SUMMARY} } } difference ${INTERVAL} welch ${TEST} student ${TEST}
      welchAnova { statistic df dfResidual p } mannWhitney ${TEST} kruskalWallis ${TEST}`,
  }),
  paired: ({ columns: [a, b], level }) => ({
    field: `paired(a: "${a}", b: "${b}", level: ${level})`,
    select: `n excluded difference ${INTERVAL} sd t ${TEST} wilcoxon ${TEST}`,
  }),
  correlation: ({ columns: [a, b], method, level }) => ({
    field: `correlation(a: "${a}", b: "${b}", method: ${method}, level: ${level})`,
    select: "n excluded estimate lower upper p",
  }),
  correlationMatrix: ({ columns, method, level }) => ({
    field: `correlationMatrix(variables: ${JSON.stringify(columns)}, method: ${method}, level: ${level})`,
    select: "cells { n estimate lower upper p }",
  }),
  crossTable: ({ columns: [rows, columns], level }) => ({
    field: `crossTable(rows: "${rows}", columns: "${columns}", level: ${level})`,
    select: `n excluded rowLevels columnLevels counts expected fisherP ${intervals("oddsRatio", "conditionalOddsRatio")}
      chiSquare ${TEST} uncorrected: chiSquare(correct: false) ${TEST}`,
  }),
  baselineTable: ({ columns: [by, ...variables] }) => ({
    field: `baselineTable(variables: ${JSON.stringify(variables)}${by === "TRUE" ? "" : `, by: "${by}"`})`,
    select: `n rows { cells { summary { ${SUMMARY} } counts { level count percent } } p standardizedDifference }`,
  }),
  mcnemar: ({ columns: [a, b], method }) => ({
    field: `mcnemar(a: "${a}", b: "${b}", method: ${method})`,
    select: "n excluded both onlyA onlyB neither method statistic p kappa",
  }),
  roc: ({ columns: [outcome, marker], level }) => ({
    field: `roc(outcome: "${outcome}", marker: "${marker}", level: ${level})`,
    select: `n excluded cases controls auc ${INTERVAL} standardError test ${TEST} points ${POINT} youden ${POINT}`,
  }),
  rocComparison: ({ columns: [outcome, marker, other], level }) => ({
    field: `roc(outcome: "${outcome}", marker: "${marker}", level: ${level})`,
    select: `comparison(marker: "${other}") { n excluded difference ${INTERVAL} test ${TEST} }`,
  }),
  blandAltman: ({ columns: [a, b], level }) => ({
    field: `blandAltman(a: "${a}", b: "${b}", level: ${level})`,
    select: `n excluded sd ${intervals("bias", "lowerLimit", "upperLimit")} slope intercept points { mean difference }`,
  }),
  diagnosticAccuracy: ({ columns: [test, reference], method, level }) => ({
    field: `diagnosticAccuracy(test: "${test}", reference: "${reference}", method: ${method}, level: ${level})`,
    select: `n excluded truePositives falsePositives falseNegatives trueNegatives
      ${intervals("sensitivity", "specificity", "positivePredictiveValue", "negativePredictiveValue")}
      ${intervals("accuracy", "prevalence", "positiveLikelihoodRatio", "negativeLikelihoodRatio")}`,
  }),
};

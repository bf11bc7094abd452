import { Refusal } from "../../compute/refusal.js";
import { criticalValue } from "../../compute/stats/coefficient.js";
import { concordance, concordanceStandardError } from "../../compute/stats/cox/concordance.js";
import { type CoxFit, withRows } from "../../compute/stats/cox/fit.js";
import { proportionalHazardsTests } from "../../compute/stats/cox/proportional-hazards.js";
import { martingaleResiduals, schoenfeldResiduals } from "../../compute/stats/cox/residuals.js";
import { coxCoefficients, coxWarnings } from "../../compute/stats/cox/summary.js";
import type { Coefficient } from "../../compute/stats/estimates.js";
import { medianSurvival } from "../../compute/stats/survival/median.js";
import { type AnalysisResult, defineAnalysis, type Fitted, type RCode } from "./definition.js";
import { type CoxCurveSource, coxCurves } from "./survival/cox-curves.js";
import {
  type CoxArguments,
  type CoxModel,
  coxModel,
  fitCoxOrRefuse,
  weightedExpressions,
} from "./survival/cox-model.js";
import { curveParts } from "./survival/curve-parts.js";
import { rModel } from "./survival/r-model.js";

const MOST_SCHOENFELD_RESIDUALS = 2_000_000;

interface CoxResult extends AnalysisResult, CoxFit {
  coefficients: Coefficient[];
  aic: number;
  robust: boolean;
}

type Cox = Fitted<CoxArguments, CoxModel, CoxResult>;

export default defineAnalysis({
  name: "cox",
  expressions: (args: CoxArguments) => weightedExpressions(args),
  prepare: coxModel,
  fit({ model, design, data }, { level }): CoxResult {
    const fit = fitCoxOrRefuse(data, model);
    return {
      ...fit,
      n: model.size,
      excluded: model.excluded,
      warnings: [...model.warnings, ...coxWarnings(fit, design.names, data.clusters?.count)],
      coefficients: coxCoefficients(fit, design.names, level),
      aic: 2 * (fit.kept.length - fit.logLikelihood),
      robust: data.clusters !== undefined,
    };
  },
  parts: {
    concordance: ({ data, result }: Cox) => concordance(data.data, result),
    concordanceStandardError: ({ data, result }: Cox) => concordanceStandardError(data.data, result),
    proportionalHazards: ({ data: { data, design }, result }: Cox) =>
      proportionalHazardsTests(withRows(data, result), data.followUp, design.terms),
    martingaleResiduals({ data: { data, model }, result }: Cox) {
      const residuals = new Float64Array(model.frame.size).fill(Number.NaN);
      martingaleResiduals(withRows(data, result)).forEach((residual, i) => {
        residuals[model.rows[i]] = residual;
      });
      return residuals;
    },
    schoenfeldResiduals({ data: { data, design, model }, result }: Cox) {
      if (result.events * result.kept.length > MOST_SCHOENFELD_RESIDUALS) {
        const asked = `${result.events} events by ${result.kept.length} coefficients`;
        throw new Refusal(
          "LIMIT_EXCEEDED",
          `There may be ${MOST_SCHOENFELD_RESIDUALS} Schoenfeld residuals, not ${asked}.`,
        );
      }
      const { rows, time, residuals, scaled } = schoenfeldResiduals(withRows(data, result));
      return {
        rows: Array.from(rows, (row) => model.rows[row] + 1),
        times: [...time],
        terms: result.kept.map((column, j) => ({
          term: design.names[column],
          residuals: [...residuals[j]],
          scaled: [...scaled[j]],
        })),
      };
    },
    curves: ({ data, result, args }: Cox, source: CoxCurveSource) =>
      Array.from(coxCurves(data, result, source), (curve) => ({
        row: curve.row,
        stratum: curve.stratum,
        median: medianSurvival(curve, criticalValue(args.level)),
      })),
    ...curveParts(({ data, result }: Cox, source: CoxCurveSource) => coxCurves(data, result, source)),
  },
  rCode,
});

function rCode({ args, data: { model }, result }: Cox): RCode {
  const weighting = args.weights ? ", weights = .weights, subset = .weights > 0" : "";
  const diagnostics = [
    `print(summary(fit, conf.int = ${args.level}), digits = 10)`,
    `print(confint(fit, level = ${args.level}))`,
    "global <- c(likelihood.ratio = 2 * diff(fit$loglik), wald = unname(fit$wald.test), score = fit$score)",
    "print(cbind(statistic = global, p = pchisq(global, sum(!is.na(coef(fit))), lower.tail = FALSE)))",
    "",
    "# Proportional hazards",
    'print(try(cox.zph(fit, transform = "km")$table))',
  ];
  return {
    packages: ["survival"],
    lines: [
      ...rModel(model, args.formula, args.weights).lines,
      `fit <- coxph(model, data = cohort${weighting}, ties = "${args.ties.toLowerCase()}", model = TRUE, iter.max = 100)`,
      "print(c(n = fit$n, events = fit$nevent, log.likelihood = tail(fit$loglik, 1), aic = AIC(fit)))",
      ...(result.kept.length > 0 ? diagnostics : []),
      'print(fit$concordance[c("concordance", "std")])',
      "",
      '# Curves and residuals: survfit(fit), survfit(fit, newdata), residuals(fit, "martingale"), "schoenfeld" or "scaledsch".',
    ],
  };
}

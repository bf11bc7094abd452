import { allRows } from "../../column.js";
import { ascendingOrder } from "../../numeric/order.js";
import { addCombination, dot } from "../../numeric/vector.js";
import { type Buckets, bucketRows } from "../survival/buckets.js";
import { riskSets } from "../survival/risk-sets.js";
import { type CoxFit, estimates } from "./fit.js";
import type { CoxData } from "./problem.js";
import { RankTree } from "./rank-tree.js";

interface RankedRows {
  /** By linear predictor; equal ones share a rank. */
  rank: Int32Array;
  rankCount: number;
  weights: Float64Array;
  setCount: number;
  entering: Buckets;
  /** Under 2 · exit if the row ends in an event, else under 2 · exit + 1. */
  leaving: Buckets;
}

/** For each row, the weight of the rows it is paired with, and of those with which its pair is concordant. */
interface Partners {
  comparable: Float64Array;
  concordant: Float64Array;
}

/**
 * Harrell's C in O(n log n): of the pairs of an event and a row of its stratum that outlives it, the share in which
 * the event has the higher linear predictor. Equal predictors count half; a pair weighs the product of its weights.
 */
export function concordance(data: CoxData, fit: CoxFit): number {
  const rows = rankRows(data, fit);
  const { concordant, comparable } = outlivingPartners(rows);
  return dot(rows.weights, concordant) / dot(rows.weights, comparable);
}

/** The infinitesimal jackknife: the root sum of squares of each row's, or cluster's, influence on C. */
export function concordanceStandardError(data: CoxData, fit: CoxFit): number {
  const rows = rankRows(data, fit);
  const { weights } = rows;
  const partners = outlivingPartners(rows);
  const pairs = dot(weights, partners.comparable);
  const estimate = dot(weights, partners.concordant) / pairs;
  addOutlivedPartners(rows, partners);
  const { codes, count } = data.clusters ?? { codes: allRows(weights.length), count: weights.length };
  const influence = new Float64Array(count);
  for (let row = 0; row < weights.length; row++) {
    influence[codes[row]] += (weights[row] * (partners.concordant[row] - estimate * partners.comparable[row])) / pairs;
  }
  return Math.sqrt(dot(influence, influence));
}

/** Goes back in time with those at risk in a tree. Each event is compared with the tree before it joins it. */
function outlivingPartners({ rank, rankCount, weights, setCount, entering, leaving }: RankedRows): Partners {
  const comparable = new Float64Array(rank.length);
  const concordant = new Float64Array(rank.length);
  const atRisk = new RankTree(rankCount);
  const addAll = ({ rows, starts }: Buckets, key: number, sign: number): void => {
    for (let i = starts[key]; i < starts[key + 1]; i++) atRisk.add(rank[rows[i]], sign * weights[rows[i]]);
  };
  for (let exit = setCount; exit > 0; exit--) {
    addAll(entering, exit, -1);
    addAll(leaving, 2 * exit + 1, 1);
    for (let i = leaving.starts[2 * exit]; i < leaving.starts[2 * exit + 1]; i++) {
      const row = leaving.rows[i];
      comparable[row] = atRisk.total;
      concordant[row] = atRisk.midRank(rank[row]);
    }
    addAll(leaving, 2 * exit, 1);
  }
  return { comparable, concordant };
}

/** Goes forward with the events so far in a tree. A row outlives those that join it between its entry and its end. */
function addOutlivedPartners(ranked: RankedRows, { comparable, concordant }: Partners): void {
  const { rank, weights, entering, leaving } = ranked;
  const events = new RankTree(ranked.rankCount);
  const compareAll = ({ rows, starts }: Buckets, key: number, sign: number): void => {
    for (let i = starts[key]; i < starts[key + 1]; i++) {
      comparable[rows[i]] += sign * events.total;
      concordant[rows[i]] += sign * (events.total - events.midRank(rank[rows[i]]));
    }
  };
  for (let exit = 1; exit <= ranked.setCount; exit++) {
    compareAll(leaving, 2 * exit, 1);
    for (let i = leaving.starts[2 * exit]; i < leaving.starts[2 * exit + 1]; i++) {
      events.add(rank[leaving.rows[i]], weights[leaving.rows[i]]);
    }
    compareAll(leaving, 2 * exit + 1, 1);
    compareAll(entering, exit, -1);
  }
}

function rankRows({ followUp, strata, columns, offset, weights }: CoxData, fit: CoxFit): RankedRows {
  const { event } = followUp;
  const predictor = offset?.slice() ?? new Float64Array(event.length);
  addCombination(
    predictor,
    fit.kept.map((j) => columns[j]),
    estimates(fit),
  );
  const order = ascendingOrder(predictor);
  const rank = new Int32Array(order.length);
  let highest = 0;
  for (let i = 1; i < order.length; i++) {
    if (predictor[order[i]] > predictor[order[i - 1]]) highest++;
    rank[order[i]] = highest;
  }
  const { count, entry, exit } = riskSets(followUp, strata);
  const endings = new Int32Array(exit.length);
  for (let row = 0; row < exit.length; row++) endings[row] = 2 * exit[row] + 1 - event[row];
  return {
    rank,
    rankCount: highest + 1,
    weights: weights ?? new Float64Array(event.length).fill(1),
    setCount: count,
    entering: bucketRows(entry, count + 1),
    leaving: bucketRows(endings, 2 * count + 2),
  };
}

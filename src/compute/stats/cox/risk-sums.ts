import type { Sweeps } from "./sweeps.js";

/** Within e^±100, a sum of risks can be squared and inverted with room to spare. */
const SAFE_LOG_RISK = 100;

/**
 * Sums of weight · exp(linear predictor) over the risk sets. Where that could overflow or vanish, each set has a
 * unit of its own, its highest risk, so that an outlier in one set does not wipe out the others.
 */
export class RiskSums {
  /** The logarithm of each risk set's unit. */
  readonly logUnit: Float64Array;
  /** For each list of joins, each row's risk in its node's unit. */
  private readonly risks: Float64Array[];
  /** From the unit of the node before to the node's own; 0 where a sweep begins. */
  private readonly carry: Float64Array;
  /** From the node's unit to its risk set's. */
  private readonly toSetUnit: Float64Array;
  private readonly perNode: Float64Array;

  constructor(
    private readonly sweeps: Sweeps,
    predictor: Float64Array,
    weights?: Float64Array,
  ) {
    const { nodeSet, continues, joins, setCount } = sweeps;
    this.logUnit = new Float64Array(setCount);
    this.carry = new Float64Array(continues);
    this.toSetUnit = new Float64Array(nodeSet.length).fill(1);
    this.perNode = new Float64Array(nodeSet.length);
    if (isSafe(predictor)) {
      const risk = weightedExp(predictor, weights);
      this.risks = joins.map(() => risk);
      return;
    }
    const nodeUnit = highestByNode(sweeps, predictor);
    this.logUnit.fill(Number.NEGATIVE_INFINITY);
    for (let node = 1; node < nodeSet.length; node++) {
      this.logUnit[nodeSet[node]] = Math.max(this.logUnit[nodeSet[node]], nodeUnit[node]);
    }
    for (let node = 1; node < nodeSet.length; node++) {
      if (continues[node]) this.carry[node] = Math.exp(nodeUnit[node - 1] - nodeUnit[node]);
      this.toSetUnit[node] = Math.exp(nodeUnit[node] - this.logUnit[nodeSet[node]]);
    }
    const inNodeUnit = (nodes: Int32Array): Float64Array => predictor.map((value, row) => value - nodeUnit[nodes[row]]);
    this.risks = joins.map((nodes) => weightedExp(inNodeUnit(nodes), weights));
  }

  /** For each risk set, Σ risk · value over its rows; without values, Σ risk. */
  overSets(values?: Float64Array): Float64Array {
    const { carry, toSetUnit, perNode } = this;
    const { nodeSet, joins, setCount } = this.sweeps;
    perNode.fill(0);
    for (let side = 0; side < joins.length; side++) addByKey(perNode, joins[side], this.risks[side], values);
    const sums = new Float64Array(setCount);
    let running = 0;
    for (let node = 1; node < nodeSet.length; node++) {
      running = running * carry[node] + perNode[node];
      sums[nodeSet[node]] += running * toSetUnit[node];
    }
    return sums;
  }

  /** For each row, Σ risk · value over the risk sets that it is in. */
  overFollowUp(perSet: Float64Array): Float64Array {
    const { carry, toSetUnit, perNode } = this;
    const { nodeSet, joins } = this.sweeps;
    let running = 0;
    for (let node = nodeSet.length - 1; node > 0; node--) {
      perNode[node] = running + perSet[nodeSet[node]] * toSetUnit[node];
      running = perNode[node] * carry[node];
    }
    perNode[0] = 0;
    const sums = new Float64Array(joins[0].length);
    for (let side = 0; side < joins.length; side++) {
      const nodes = joins[side];
      const risk = this.risks[side];
      for (let row = 0; row < sums.length; row++) sums[row] += risk[row] * perNode[nodes[row]];
    }
    return sums;
  }

  /** The risk of each of these rows, in the unit of its last risk set. */
  atExit(rows: Int32Array): Float64Array {
    const [nodes] = this.sweeps.joins;
    const [risk] = this.risks;
    const risks = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) risks[i] = risk[rows[i]] * this.toSetUnit[nodes[rows[i]]];
    return risks;
  }
}

/** Adds each row's weight · value, or its weight alone, to the sum for its key. */
export function addByKey(sums: Float64Array, keys: Int32Array, weights: Float64Array, values?: Float64Array): void {
  if (values) for (let row = 0; row < keys.length; row++) sums[keys[row]] += weights[row] * values[row];
  else for (let row = 0; row < keys.length; row++) sums[keys[row]] += weights[row];
}

function isSafe(predictor: Float64Array): boolean {
  for (let row = 0; row < predictor.length; row++) if (Math.abs(predictor[row]) > SAFE_LOG_RISK) return false;
  return true;
}

function weightedExp(exponents: Float64Array, weights?: Float64Array): Float64Array {
  const risks = new Float64Array(exponents.length);
  for (let row = 0; row < risks.length; row++) risks[row] = Math.exp(exponents[row]);
  if (weights) for (let row = 0; row < risks.length; row++) risks[row] *= weights[row];
  return risks;
}

/** The highest linear predictor among the rows that have joined each node's sweep so far. */
function highestByNode({ continues, joins }: Sweeps, predictor: Float64Array): Float64Array {
  const highest = new Float64Array(continues.length).fill(Number.NEGATIVE_INFINITY);
  for (const nodes of joins) {
    for (let row = 0; row < nodes.length; row++) highest[nodes[row]] = Math.max(highest[nodes[row]], predictor[row]);
  }
  for (let node = 1; node < highest.length; node++) {
    if (continues[node]) highest[node] = Math.max(highest[node], highest[node - 1]);
  }
  return highest;
}

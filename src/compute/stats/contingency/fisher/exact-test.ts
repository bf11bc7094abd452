import { Refusal } from "../../../refusal.js";
import { type Counts, margins } from "../table.js";
import { excess, type ProbabilityBounds, probabilityBounds } from "./bounds.js";
import { logFactorials } from "./log-factorials.js";
import { Paths } from "./paths.js";

/** Work is counted, not timed, so that a table gets the same answer on every machine. A step tries one cell's count. */
const MOST_STEPS = 30_000_000;
/** What other work costs in steps. New entries are dear so that the limit bounds memory too. */
const STEPS = { findNode: 4, newNode: 100, extendPath: 4, newPath: 60 };

/** Tables within this relative distance of the observed probability count as equally probable. */
const TIE_TOLERANCE = 1e-7;
/** A tail that starts below this share of the p-value so far cannot change it. */
const NEGLIGIBLE = 1e-18;

/**
 * Fisher's exact test: the total probability, given the margins, of the tables no more probable than this one.
 * No row or column may be empty. Refuses a table that needs too much work.
 *
 * This is the network algorithm of Mehta and Patel (1983). Columns are filled one by one, and a node stands for the
 * row totals that are left. A path whose every completion counts, or none, is settled without going on.
 */
export function fisherExactP(counts: Counts): number {
  return new Network(counts).pValue();
}

interface Node extends ProbabilityBounds {
  /** Ascending, since their order does not matter to what follows. */
  rows: number[];
  massByLogProbability: Map<number, number> | null;
}

class Network {
  private readonly rows: number[];
  private readonly logFactorial: Float64Array;
  private readonly threshold: number;
  private readonly shape: string;
  /** Still to be filled after the current one. The largest come last, where no paths need be kept. */
  private readonly columns: number[];
  private nodes = new Map<number, Node>();
  private steps = 0;
  private p = 0;

  constructor(counts: Counts) {
    const { rowTotals, columnTotals, total } = margins(counts);
    this.shape = `${rowTotals.length}×${columnTotals.length} table of ${total} rows`;
    [this.rows, this.columns] = [rowTotals, columnTotals]
      .map((totals) => totals.toSorted((a, b) => a - b))
      .sort((a, b) => a.length - b.length);

    this.logFactorial = logFactorials(total);
    const logProduct = (values: number[]): number => values.reduce((sum, value) => sum + this.logFactorial[value], 0);
    const observed = logProduct([...rowTotals, ...columnTotals]) - logProduct([total, ...counts.flat()]);
    this.threshold = observed + TIE_TOLERANCE;
  }

  pValue(): number {
    const freeCells = (this.rows.length - 1) * (this.columns.length - 1);
    const logMostTables = freeCells * Math.log(Math.max(...this.rows) + 1);
    if (Math.exp(this.threshold + logMostTables) === 0) return 0;
    if (this.keyOf(this.rows) > Number.MAX_SAFE_INTEGER) this.spend(Infinity);

    this.nodeFor(this.rows).massByLogProbability = new Map([[0, 1]]);
    while (this.columns.length > 1) {
      const [column] = this.columns.splice(0, 1);
      const stage = this.nodes;
      this.nodes = new Map();
      for (const node of stage.values()) {
        if (node.massByLogProbability) this.fillColumn(node, new Paths(node.massByLogProbability), column);
        node.massByLogProbability = null;
      }
    }
    return Math.min(1, this.p);
  }

  /** Tries the column's cells in turn. Given those before it, each is hypergeometric. */
  private fillColumn({ rows, mostByCell }: Node, paths: Paths, column: number): void {
    const { logFactorial } = this;
    const logChoose = (n: number, k: number): number => logFactorial[n] - logFactorial[k] - logFactorial[n - k];
    const total = rows.reduce((sum, row) => sum + row, 0);
    const isLastChoice = this.columns.length === 1;
    const mass = paths.massBefore[paths.masses.length];
    const remaining = [...rows];
    const observed = Math.exp(this.threshold);

    const fillCell = (i: number, left: number, pool: number, logProbability: number, slack: number): void => {
      const row = rows[i];
      if (i === rows.length - 1 || left === 0) {
        for (let rest = i; rest < rows.length; rest++) remaining[rest] = rows[rest] - left;
        if (isLastChoice)
          this.p += Math.exp(logProbability) * paths.massBefore[paths.countUpTo(this.threshold - logProbability)];
        else this.extend(paths, logProbability, this.nodeFor(remaining));
        return;
      }
      const expected = (row * column) / total;
      const logExpected = Math.log(expected);
      const logExpectedBeside = Math.log(row - expected);
      const fewest = Math.max(0, left - (pool - row));
      const most = Math.min(row, left);
      const mode = Math.floor(((left + 1) * (row + 1)) / (pool + 2));
      const before = logProbability - logChoose(pool, left);
      for (let step = -1; step <= 1; step += 2) {
        for (let count = step < 0 ? mode : mode + 1; count >= fewest && count <= most; count += step) {
          this.spend(1);
          const after = before + logChoose(row, count) + logChoose(pool - row, left - count);
          const reach = mass * Math.exp(after);
          if (reach <= NEGLIGIBLE * (this.p + observed)) break;
          let slackAfter = slack - excess(count, expected, logExpected, logFactorial);
          if (isLastChoice) slackAfter -= excess(row - count, row - expected, logExpectedBeside, logFactorial);
          remaining[i] = row - count;
          if (slackAfter <= 0) this.p += reach;
          else fillCell(i + 1, left - count, pool - row, after, slackAfter);
        }
      }
    };
    fillCell(0, column, total, 0, paths.logProbabilities[paths.masses.length - 1] + mostByCell - this.threshold);
  }

  /** Adds a column to each path: settles those that the next node's bounds decide, and hands it the others. */
  private extend(paths: Paths, logProbability: number, next: Node): void {
    const probability = Math.exp(logProbability);
    const settled = paths.countUpTo(this.threshold - logProbability - next.most);
    const open = paths.countUpTo(this.threshold - logProbability - next.least);
    this.p += probability * paths.massBefore[settled];
    if (open <= settled) return;

    next.massByLogProbability ??= new Map();
    const masses = next.massByLogProbability;
    const known = masses.size;
    for (let i = settled; i < open; i++) {
      const extended = paths.logProbabilities[i] + logProbability;
      masses.set(extended, (masses.get(extended) ?? 0) + paths.masses[i] * probability);
    }
    this.spend((open - settled) * STEPS.extendPath + (masses.size - known) * STEPS.newPath);
  }

  private nodeFor(remaining: number[]): Node {
    const rows = insertionSorted(remaining);
    const key = this.keyOf(rows);
    let node = this.nodes.get(key);
    if (!node) {
      node = { rows, massByLogProbability: null, ...probabilityBounds(rows, this.columns, this.logFactorial) };
      this.nodes.set(key, node);
      this.spend(STEPS.newNode + rows.length * this.columns.length);
    }
    this.spend(STEPS.findNode);
    return node;
  }

  /** The totals as digits of one number. The largest is left out, since all nodes of a stage have the same sum. */
  private keyOf(rows: number[]): number {
    let key = 0;
    for (let i = 0; i < rows.length - 1; i++) key = key * (this.rows[i] + 1) + rows[i];
    return key;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= MOST_STEPS) return;
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `Fisher's exact test on this ${this.shape} needs more than the limit of ${MOST_STEPS / 1e6} million steps. ` +
        "Use chiSquare, or merge levels.",
    );
  }
}

/** For a few values that are nearly in order, this is several times as fast as `toSorted`. */
function insertionSorted(values: number[]): number[] {
  const sorted = values.slice();
  for (let i = 1; i < sorted.length; i++) {
    let place = i;
    for (; place > 0 && sorted[place - 1] > values[i]; place--) sorted[place] = sorted[place - 1];
    sorted[place] = values[i];
  }
  return sorted;
}

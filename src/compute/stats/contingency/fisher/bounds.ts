/** Bounds on the log probability of any table with given margins. */
export interface ProbabilityBounds {
  least: number;
  most: number;
  /** A looser `most`, from which each cell's `excess` may be subtracted as the cell becomes known. */
  mostByCell: number;
}

/**
 * A table's probability is Π rows! Π columns! / (n! Π cells!), so bounds on Σ log cell! bound it. Each comes from
 * giving up some of the constraints. `rows` ascend, and so do `columns`.
 */
export function probabilityBounds(rows: number[], columns: number[], logFactorial: Float64Array): ProbabilityBounds {
  let total = 0;
  let ofMargins = 0;
  for (const row of rows) {
    total += row;
    ofMargins += logFactorial[row];
  }
  for (const column of columns) ofMargins += logFactorial[column];
  ofMargins -= logFactorial[total];

  // Σ cell × log expected is the same for all tables, so each cell may minimise log cell! − cell × log expected alone.
  let unconstrained = 0;
  for (const row of rows) {
    if (row === 0) continue;
    for (const column of columns) {
      const expected = (row * column) / total;
      const mode = Math.floor(expected);
      unconstrained += logFactorial[mode] + (expected - mode) * Math.log(expected);
    }
  }
  const evenest = Math.max(spreadEvenly(rows, columns, logFactorial), spreadEvenly(columns, rows, logFactorial));
  const steepest = Math.min(pileUp(rows, columns, logFactorial), pileUp(columns, rows, logFactorial));
  return {
    least: ofMargins - steepest,
    most: Math.min(0, ofMargins - Math.max(unconstrained, evenest)),
    mostByCell: ofMargins - unconstrained,
  };
}

/** How far a cell's Poisson log probability lies below that of the mode. */
export function excess(count: number, expected: number, logExpected: number, logFactorial: Float64Array): number {
  const mode = Math.floor(expected);
  return count === mode ? 0 : logFactorial[count] - logFactorial[mode] - (count - mode) * logExpected;
}

/** The least Σ log cell! if each total is shared out by itself, among cells that hold at most `capacities`. */
function spreadEvenly(totals: number[], capacities: number[], logFactorial: Float64Array): number {
  let sum = 0;
  for (let left of totals) {
    for (let i = 0; i < capacities.length; i++) {
      const cell = Math.min(capacities[i], Math.floor(left / (capacities.length - i)));
      sum += logFactorial[cell];
      left -= cell;
    }
  }
  return sum;
}

/** The greatest such sum: each total fills the largest cells first. */
function pileUp(totals: number[], capacities: number[], logFactorial: Float64Array): number {
  let sum = 0;
  for (let left of totals) {
    for (let i = capacities.length - 1; left > 0; i--) {
      const cell = Math.min(capacities[i], left);
      sum += logFactorial[cell];
      left -= cell;
    }
  }
  return sum;
}

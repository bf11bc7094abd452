import fc from "fast-check";
import { expect, test } from "vitest";
import { fisherExactP } from "../../../../src/compute/stats/contingency/fisher/exact-test.js";
import { margins } from "../../../../src/compute/stats/contingency/table.js";
import reference from "../../../reference/comparison-kernels.json" with { type: "json" };

const factorial = (k) => (k < 2 ? 1n : BigInt(k) * factorial(k - 1));
const product = (counts) => counts.reduce((total, count) => total * factorial(count), 1n);

/** Goes through every table with the same margins, counting in whole numbers the ways to deal each. */
function enumeratedP(counts) {
  const { rowTotals, columnTotals, total } = margins(counts);
  const ways = (cells) => product(rowTotals) / product(cells);
  const observed = ways(counts.flat());
  let asRare = 0n;
  const fill = (cells) => {
    const [row, column] = [Math.floor(cells.length / columnTotals.length), cells.length % columnTotals.length];
    if (row === rowTotals.length) {
      if (ways(cells) <= observed) asRare += ways(cells);
      return;
    }
    const left = (all, isMember) => cells.reduce((rest, count, i) => (isMember(i) ? rest - count : rest), all);
    const inRow = left(rowTotals[row], (i) => i >= row * columnTotals.length);
    const inColumn = left(columnTotals[column], (i) => i % columnTotals.length === column);
    const fewest = column === columnTotals.length - 1 ? inRow : 0;
    for (let count = fewest; count <= Math.min(inRow, inColumn); count++) fill([...cells, count]);
  };
  fill([]);
  return Number(asRare) / Number(factorial(total) / product(columnTotals));
}

test("the tea-tasting table by hand: 1 + 16 + 16 + 1 of 70 ways", () => {
  expect(
    fisherExactP([
      [3, 1],
      [1, 3],
    ]),
  ).toBeCloseTo(34 / 70, 9);
});

test("equals the sum over all tables", () => {
  const shapes = fc.constantFrom([2, 2, 25], [2, 3, 9], [6, 2, 4], [3, 3, 4], [3, 4, 2], [4, 4, 1]);
  const tables = shapes.chain(([rows, columns, most]) => {
    const row = fc.array(fc.nat(most), { minLength: columns, maxLength: columns });
    return fc.array(row, { minLength: rows, maxLength: rows });
  });
  const property = fc.property(tables, (counts) => {
    const { rowTotals, columnTotals } = margins(counts);
    fc.pre(![...rowTotals, ...columnTotals].includes(0));
    expect(fisherExactP(counts) / enumeratedP(counts)).toBeCloseTo(1, 8);
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test.each(reference.fisher)("equals R on a table of $counts.length rows, where p is $p", ({ counts, p }) => {
  expect(fisherExactP(counts) / p).toBeCloseTo(1, 6);
});

test("a p-value below the smallest number needs no enumeration", () => {
  expect(
    fisherExactP([
      [9000, 10, 10],
      [10, 9000, 10],
      [10, 10, 9000],
    ]),
  ).toBe(0);
});

test("a table beyond the limit is refused", () => {
  const counts = Array.from({ length: 12 }, (_, i) => Array.from({ length: 12 }, (_, j) => 20 + ((i * j) % 7)));
  expect(() => fisherExactP(counts)).toThrow(/12×12 table of \d+ rows needs more than the limit of 30 million steps/);
});

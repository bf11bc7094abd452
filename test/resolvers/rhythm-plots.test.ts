import { beforeAll, expect, test } from "vitest";
import { useServer } from "../support/server.js";

const server = useServer();

// With `max: 2000` the pause is a gap, and the differences on its two sides are −100, 200, 50 and −100, 0.
const INTERVALS = [800, 700, 900, 950, 14_000, 900, 800, 800];

beforeAll(() => server.importRecordings("plots", { "paused.txt": INTERVALS }));

const queryOf = (fields) => `{ study(key: "plots") { patients { nodes { recordings { rhythm { ${fields} } } } } } }`;
const rhythm = async (fields) => (await server.query(queryOf(fields))).study.patients.nodes[0].recordings[0].rhythm;

test("the histogram lists its occupied bins", async () => {
  expect((await rhythm("histogram(binWidth: 200) { total bins { from to count } }")).histogram).toEqual({
    total: 8,
    bins: [
      { from: 600, to: 800, count: 1 },
      { from: 800, to: 1000, count: 6 },
      { from: 14_000, to: 14_200, count: 1 },
    ],
  });
});

test("no Poincaré point spans a gap, and thinning keeps the total", async () => {
  const { all, few, poincareDensity } = await rhythm(`
    all: poincare(max: 2000) { total x y missingBecause }
    few: poincare(max: 2000, maxPoints: 2) { total x }
    poincareDensity(max: 2000, cellWidth: 200) { total cellWidth cells { x y count } }`);
  expect(all).toEqual({ total: 5, x: [800, 700, 900, 900, 800], y: [700, 900, 950, 800, 800], missingBecause: null });
  expect([few.total, few.x.length]).toEqual([5, 2]);
  expect(poincareDensity).toEqual({
    total: 5,
    cellWidth: 200,
    cells: [
      { x: 600, y: 800, count: 1 },
      { x: 800, y: 600, count: 1 },
      { x: 800, y: 800, count: 3 },
    ],
  });
});

test.each(["EXACT", "NESTED"])("the %s maximum-density curve is what compactness integrates", async (search) => {
  const { maximumDensity, compactness } = await rhythm(`
    maximumDensity(search: ${search}) { squares { side area count density } }
    compactness(search: ${search}) { value }`);
  const { squares } = maximumDensity;
  expect(squares[0]).toMatchObject({ side: 2400, area: 5.76, count: 5 });
  expect(squares.at(-1).density).toBe(100);
  const trapezoids = squares
    .slice(1)
    .map((s, i) => ((s.density + squares[i].density) / 2) * (squares[i].area - s.area));
  expect(trapezoids.reduce((sum, area) => sum + area)).toBeCloseTo(compactness.value, 12);
});

const DELTA_FIELDS = "total x y quadrants { name count residual dominant } test { statistic df } missingBecause";

test("the delta plot counts its quadrants", async () => {
  const quadrant = (name, count) => ({
    name,
    count,
    residual: expect.closeTo((count - 0.5) / Math.sqrt(0.5), 12),
    dominant: false,
  });
  expect((await rhythm(`deltaPoincare(max: 2000) { ${DELTA_FIELDS} }`)).deltaPoincare).toEqual({
    total: 3,
    x: [-100, 200, -100],
    y: [200, 50, 0],
    quadrants: [quadrant("A", 1), quadrant("B", 1), quadrant("C", 0), quadrant("D", 0)],
    test: { statistic: expect.closeTo(2, 12), df: 3 },
    missingBecause: null,
  });
});

test("a plot with nothing to draw is empty, and says why", async () => {
  const { histogram, maximumDensity, deltaPoincare } = await rhythm(`
    histogram(normalOnly: true) { bins { count } missingBecause }
    maximumDensity(max: 100) { squares { count } missingBecause }
    deltaPoincare(to: 1.5) { ${DELTA_FIELDS} }`);
  expect(histogram).toEqual({ bins: [], missingBecause: "normalOnly needs beat labels, and this recording has none." });
  expect(maximumDensity).toEqual({ squares: [], missingBecause: "No interval is left after selection." });
  expect(deltaPoincare).toMatchObject({
    total: 0,
    x: [],
    test: null,
    quadrants: Array(4).fill({ count: 0, residual: null, dominant: false }),
    missingBecause: "Too few intervals: this needs at least 3 successive intervals.",
  });
});

test("too many points are refused", async () => {
  expect(await server.refusal(queryOf("poincare(maxPoints: 1000000) { total }"))).toEqual({
    code: "BAD_ARGUMENT",
    message: "In poincare(), `maxPoints` must be a whole number, at least 1 and at most 200000, not 1000000.",
  });
});

import type { Random } from "./random.js";

/** One simulated patient. Every column but `subject` and `occasion` can be missing. */
function simulateRow(random: Random, row: number, traits: Set<Trait>, subjectEffects: number[]) {
  const rounded = (value: number, decimals: number) => Number(value.toFixed(traits.has("ties") ? 0 : decimals)) + 0;
  const subject = row % subjectEffects.length;
  const x = rounded(2 * random.normal(), 3);
  const arm = random.pick(["control", "treated"]);
  const sites = traits.has("empty cell") && arm === "treated" ? ["east", "north"] : ["east", "north", "south"];
  const site = traits.has("rare level") && row === 1 ? "west" : random.pick(sites);
  const effect = 0.3 * x + (arm === "treated" ? 0.6 : 0) + (site === "north" ? -0.4 : 0);
  const outcome = Number(traits.has("separation") ? x > 0 : effect + 1.6 * random.normal() > 0.2);
  const time = 1 + rounded(-6 * Math.log(random.uniform()) * Math.exp(-effect), 2);
  const event = Number(random.chance(0.7) && !(traits.has("group without events") && arm === "treated"));
  const before = rounded(50 + 4 * random.normal(), 3);
  const exposure = random.integer(1, 8) / 2;
  return {
    /** Continuous, of either sign. */
    x,
    /** A whole number from 0 to 5, or a constant. */
    z: traits.has("constant covariate") ? 2 : random.integer(0, 5),
    /** A continuous outcome, with an effect of each subject. */
    y: rounded(10 + 2 * effect + subjectEffects[subject] + 2 * random.normal(), 3),
    /** Positive. */
    weight: random.integer(1, 12) / 4,
    /** A count over a positive `exposure`. */
    count: Math.floor(-Math.log(random.uniform()) * exposure * Math.exp(effect / 2)),
    exposure,
    /** 0 or 1, and a `marker` for it. */
    outcome,
    marker: rounded(1.5 * outcome + 2 * random.normal(), 3),
    /** Categories: control or treated; east, north, south and rarely west; and a number from 1 to 3. */
    arm,
    site,
    stage: random.integer(1, 3),
    /** Two logicals that tend to agree with `outcome`. */
    flag: random.chance(outcome ? 0.7 : 0.3),
    retest: random.chance(outcome ? 0.8 : 0.4),
    /** Follow-up from `start` to `time`, a 0/1 `event`, and its `cause`: 1 or 2, or 0 if censored. */
    start: Math.floor(random.chance(0.5) ? 0 : random.uniform() * time),
    time: Number(time.toFixed(2)),
    event,
    cause: event * random.pick([1, 1, 2]),
    /** Paired measurements. */
    before,
    after: rounded(before + 0.7 + 2 * random.normal(), 3),
    /** Repeated measures: s01, s02, … and 1, 2, … within each. */
    subject: `s${String(subject + 1).padStart(2, "0")}`,
    occasion: 1 + Math.floor(row / subjectEffects.length),
    /** A date. */
    enrolled: new Date(Date.UTC(2023, 11, random.integer(1, 90))).toISOString().slice(0, 10),
  };
}

const CHANCE_OF_TRAIT = {
  ties: 0.4,
  "missing values": 0.5,
  "empty cell": 0.2,
  "rare level": 0.25,
  separation: 0.12,
  "group without events": 0.1,
  "constant covariate": 0.08,
  tiny: 0.1,
};

export type Trait = keyof typeof CHANCE_OF_TRAIT;
type CompleteRow = ReturnType<typeof simulateRow>;
export type Row = { [Column in keyof CompleteRow]: CompleteRow[Column] | null };

export interface DataSet {
  rows: Row[];
  /** The ways in which it is awkward. */
  traits: Set<Trait>;
}

/** From 3 to 70 simulated rows. */
export function simulateDataSet(random: Random): DataSet {
  const drawn = Object.entries(CHANCE_OF_TRAIT).filter(([, chance]) => random.chance(chance));
  const traits = new Set(drawn.map(([trait]) => trait as Trait));
  const size = traits.has("tiny") ? random.integer(3, 9) : random.integer(14, 70);
  const subjectEffects = Array.from({ length: Math.ceil(size / random.integer(2, 5)) }, () => 1.5 * random.normal());
  const rows: Row[] = Array.from({ length: size }, (_, row) => simulateRow(random, row, traits, subjectEffects));
  for (const column of traits.has("missing values") ? (Object.keys(rows[0]) as (keyof Row)[]) : []) {
    const share = column === "subject" || column === "occasion" ? 0 : random.pick([0, 0.04, 0.15]);
    for (const row of rows) if (random.chance(share)) row[column] = null;
  }
  return { rows, traits };
}

export function toCsv(rows: object[]) {
  const cell = (value: unknown) => (typeof value === "boolean" ? String(value).toUpperCase() : String(value ?? "NA"));
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))];
  return `${lines.map((cells) => cells.join(",")).join("\n")}\n`;
}

/** All data sets in one table, told apart by the column `data_set`, which counts from 1. */
export function stackedCsv(dataSets: DataSet[]) {
  return toCsv(dataSets.flatMap(({ rows }, i) => rows.map((row) => ({ data_set: i + 1, ...row }))));
}

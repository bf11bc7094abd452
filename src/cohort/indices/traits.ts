import { type Column, isCoded } from "../../compute/column.js";
import { describeType } from "../../language/coerce.js";
import { refusalAt } from "../../language/refuse.js";
import type { Expression } from "../../language/syntax.js";
import type { Study } from "../study.js";
import type { Parameters } from "./parameters.js";

/** What an index may need to know of the patient. Each is absent where it is not known. */
export interface Traits {
  sex?: "MALE" | "FEMALE";
  race?: "BLACK" | "WHITE" | "OTHER";
}

export type TraitName = keyof Traits;

export const traitParameters = {
  sex: {
    type: "Enum",
    name: "Sex",
    rowWise: true,
    values: { MALE: "A man.", FEMALE: "A woman." },
    description:
      "The patient's sex. In an expression: words, or a condition that is TRUE for men, as in `sex = gender == 1`. " +
      "Otherwise it is the patient's `sex` variable where that is spelled out, or else the file's header.",
  },
  race: {
    type: "Enum",
    name: "Race",
    rowWise: true,
    values: { BLACK: "Recorded as black.", WHITE: "Recorded as white.", OTHER: "Recorded as anything else." },
    description:
      "The patient's recorded race. In an expression: words, or a condition that is TRUE for black patients. " +
      "Otherwise it is the patient's `race` variable where that is spelled out.",
  },
} satisfies Parameters;

const SPELLINGS: Record<TraitName, [RegExp, string][]> = {
  sex: [
    [/^(m|male|man)$/i, "MALE"],
    [/^(f|female|woman)$/i, "FEMALE"],
  ],
  race: [
    [/^(b|aa)$|(?<!(non|not)[ -]?)\b(black|african|afro)/i, "BLACK"],
    [/^w$|(?<!(non|not)[ -]?)\b(white|caucasian)/i, "WHITE"],
    [/^other$/i, "OTHER"],
  ],
};

/** What a condition means where it is FALSE, and where it is TRUE. */
const CONDITIONS: Record<TraitName, [string, string]> = { sex: ["FEMALE", "MALE"], race: ["OTHER", "BLACK"] };

export function traitsAmong(parameters: Parameters): TraitName[] {
  return (Object.keys(traitParameters) as TraitName[]).filter((name) => name in parameters);
}

/** The study's variable of the trait's name, in any case. */
export function traitVariable(study: Pick<Study, "variables" | "derived">, trait: TraitName): string | undefined {
  const names = [...study.variables.keys(), ...study.derived.keys()];
  return names.includes(trait) ? trait : names.find((name) => name.toLowerCase() === trait);
}

/** Only words count: what 0 and 1 mean is not ours to guess. */
export function spelledTrait(trait: TraitName, word: unknown): string | undefined {
  if (typeof word !== "string") return undefined;
  const spaced = word.replaceAll("_", " ").trim();
  return SPELLINGS[trait].find(([spelling]) => spelling.test(spaced))?.[1];
}

export function spelledTraits(trait: TraitName, column: Column): (row: number) => string | undefined {
  if (!isCoded(column)) return () => undefined;
  const meanings = column.levels.map((level) => spelledTrait(trait, level));
  return (row) => meanings[column.codes[row]];
}

/** The trait in each row of an argument, which must be words or a condition. `read` are the columns that it reads. */
export function givenTraits(
  trait: TraitName,
  column: Column,
  given: Expression,
  read: Column[],
): (row: number) => string | undefined {
  const meanings = CONDITIONS[trait];
  const rule = `\`${trait}\` takes words, or a condition that is TRUE for ${meanings[1]}`;
  if (column.type === "logical") {
    if (read.length === 1 && picksOthers(trait, column.values, read[0]))
      throw refusalAt(given, "BAD_ARGUMENT", rule, "This one is TRUE for others.");
    return (row) => meanings[column.values[row]];
  }
  if (isCoded(column) && column.levels.some((level) => spelledTrait(trait, level))) return spelledTraits(trait, column);
  const found = `${describeType(column, given)}${isCoded(column) ? " that does not spell it out" : ""}`;
  throw refusalAt(given, "BAD_ARGUMENT", `${rule}, but ${found}`, `Say which code it is, as in ${trait} = code == 1.`);
}

/** `sex = gender == 'female'` reads well, and would turn every woman into a man. */
function picksOthers(trait: TraitName, condition: Float64Array, words: Column): boolean {
  const meaningAt = spelledTraits(trait, words);
  return condition.some((holds, row) => {
    const meaning = meaningAt(row);
    return meaning !== undefined && !Number.isNaN(holds) && (meaning === CONDITIONS[trait][1]) !== (holds === 1);
  });
}

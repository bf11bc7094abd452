import type { Frame } from "../../language/frame.js";
import { asFactor } from "../../language/levels.js";
import { rName } from "../../language/r/literals.js";

const MOST_LEVELS_OF_A_CLASSIFICATION = 30;

/** The columns whose labels may tell who a patient is, and so stay out of a script that is for sharing. */
export function identifierKeys(frame: Frame, analysis: string): Set<string> {
  const keys = new Set<string>();
  for (const [key, column] of frame.columns) {
    const name = rName(key);
    const groupsRows = [`cluster(${name})`, `cluster = ${name}`, `| ${name})`].some((use) => analysis.includes(use));
    if (groupsRows || isNamedLikeIdentifier(key) || column.type === "text") keys.add(key);
    if (column.type !== "category") continue;
    const { levels } = asFactor(column);
    const areMostlyUnique = levels.length > Math.max(5, frame.size / 2);
    if (column.levels.length > MOST_LEVELS_OF_A_CLASSIFICATION || areMostlyUnique) keys.add(key);
  }
  return keys;
}

/** All there is to go by for a variable that only the filter names. */
export function isNamedLikeIdentifier(name: string): boolean {
  return (
    /(^|[._ -])(id|mrn|(patient|subject|participant)([._ ]?(id|no|number))?|(sur)?name)$/i.test(name) ||
    /[a-z]I[dD]$/.test(name)
  );
}

import type { Database } from "../db/database.js";
import { type RecordingRow, readRecordings, writeRecordings } from "../db/recordings.js";
import { commitRevision } from "../db/revisions.js";
import { Refusal } from "../formats/refusal.js";

/** No heart beats this fast, so a limit below it was meant as seconds. */
const SMALLEST_LIMIT_MS = 20;

export type BeatLimits = Pick<RecordingRow, "minRr" | "maxRr">;

/** Gives the study's revision afterwards. */
export async function setBeatLimits(
  database: Database,
  { study, author, position }: { study: string; author: string; position: number },
  limits: BeatLimits,
): Promise<number> {
  const fault = beatLimitsFault(limits);
  if (fault) throw new Refusal("BAD_ARGUMENT", fault);
  const { revision } = await commitRevision(database, { study, author }, async (draft) => {
    const [current] = await readRecordings(draft.orm, draft, { positions: [position] });
    if (current.minRr === limits.minRr && current.maxRr === limits.maxRr) return { summary: null };
    await writeRecordings(draft, [{ ...current, ...limits }]);
    return { summary: "Set a recording's beat limits" };
  });
  return revision;
}

export function beatLimitsFault({ minRr, maxRr }: BeatLimits): string | undefined {
  const tooSmall = [minRr || null, maxRr].find((limit) => limit !== null && limit < SMALLEST_LIMIT_MS);
  if (tooSmall !== undefined) return `Beat limits are in ms, and ${tooSmall} is too small to be one.`;
  if (minRr === null || maxRr === null || minRr <= maxRr) return undefined;
  return `The lower beat limit, ${minRr}, is above the upper one, ${maxRr}.`;
}

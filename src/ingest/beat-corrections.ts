import { isDeepStrictEqual } from "node:util";
import type { Database } from "../db/database.js";
import { type RecordingRow, readRecordings, writeRecordings } from "../db/recordings.js";
import { commitRevision } from "../db/revisions.js";
import { Refusal } from "../formats/refusal.js";

type Corrections = RecordingRow["beatCorrections"];

/** `change` is given the corrections as they stand within the transaction. Gives the study's revision afterwards. */
export async function changeBeatCorrections(
  database: Database,
  { study, author }: { study: string; author: string },
  { position, contentHash }: RecordingRow,
  change: (current: Corrections) => Corrections,
): Promise<number> {
  const { revision } = await commitRevision(database, { study, author }, async (draft) => {
    const [current] = await readRecordings(draft.orm, draft, { positions: [position] });
    if (current.contentHash !== contentHash) throw new Refusal("CONFLICT", "The recording has just been replaced.");
    const beatCorrections = change(current.beatCorrections);
    if (isDeepStrictEqual(beatCorrections, current.beatCorrections)) return { summary: null };
    await writeRecordings(draft, [{ ...current, beatCorrections }]);
    return { summary: "Corrected a recording's beats" };
  });
  return revision;
}

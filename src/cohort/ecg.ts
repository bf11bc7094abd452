import { type BeatCorrections, mergeCorrections, SAME_BEAT_SECONDS } from "../compute/ecg/corrections.js";
import type { Beat } from "../compute/ecg/signal.js";
import { Refusal } from "../compute/refusal.js";
import type { EcgLayout } from "../formats/ecg/ecg-storage.js";
import { correctionsIn, extentOf } from "./indices/ecg/beat-steps.js";
import { rateOf, sampleCountOf } from "./indices/ecg/stretch.js";
import type { Arguments } from "./indices/parameters.js";
import { views } from "./plots/views.js";
import { type Recording, type ViewScope, view } from "./recordings.js";

export { rateOf, sampleCountOf };

const MOST_SAMPLES = 1_000_000;

interface Seconds {
  from?: number | null;
  to?: number | null;
}

export function leadNames(layout: unknown): string[] {
  return (layout as EcgLayout).leads.map(({ name }) => name);
}

/** Fewer where the recording ends. */
export async function samplesOf(
  scope: ViewScope,
  recording: Recording,
  { lead, from, count }: { lead: string; from: number; count: number },
): Promise<Float64Array> {
  if (from < 0 || count < 0 || count > MOST_SAMPLES) {
    throw new Refusal("BAD_ARGUMENT", `\`from\` must be at least 0, and \`count\` from 0 to ${MOST_SAMPLES}.`);
  }
  const end = Math.min(from + count, sampleCountOf(recording));
  return end > from ? view(scope, views.samples, { lead, start: from, end }, recording) : new Float64Array(0);
}

/** The R peaks alone, which need no delineation. */
export function peaksOf(scope: ViewScope, recording: Recording, seconds: Seconds): Promise<Int32Array> {
  return view(scope, views.peaks, beatArguments(recording, seconds), recording);
}

export function beatsOf(scope: ViewScope, recording: Recording, seconds: Seconds): Promise<Beat[]> {
  return view(scope, views.beats, beatArguments(recording, seconds), recording);
}

/** Refuses a reviewer's marks that are outside the recording, and the removal of a beat that is not there. */
export async function checkCorrections(
  scope: ViewScope,
  recording: Recording,
  { added, removed }: BeatCorrections,
): Promise<void> {
  if (recording.kind !== "ECG") throw new Refusal("BAD_ARGUMENT", "Only the beats of an ECG can be corrected.");
  const [rate, count] = [rateOf(recording), sampleCountOf(recording)];
  const outside = [...added, ...removed].find((mark) => mark < 0 || mark >= count);
  if (outside !== undefined) {
    throw new Refusal("BAD_ARGUMENT", `There is no sample ${outside}: the ECG's are from 0 to ${count - 1}.`);
  }
  const reach = SAME_BEAT_SECONDS * rate;
  const isNear = (mark: number) => (beat: number) => Math.abs(beat - mark) <= reach;
  const marks = removed.filter((mark) => !recording.beatCorrections?.removed.some(isNear(mark)));
  if (marks.length === 0) return;
  // A reviewer may be looking at the whole recording's beats or at a stretch's, and the two can differ.
  const around = (mark: number): Promise<Int32Array> =>
    peaksOf(scope, recording, { from: Math.max(0, mark - reach) / rate, to: (mark + reach + 1) / rate });
  const nearby = await Promise.all(marks.map(around));
  const doubtful = marks.filter((mark, i) => !nearby[i].some(isNear(mark)));
  const all = doubtful.length > 0 ? await peaksOf(scope, recording, {}) : [];
  const absent = doubtful.find((mark) => !all.some(isNear(mark)));
  if (absent === undefined) return;
  throw new Refusal("NOT_FOUND", `There is no beat within ${1000 * SAME_BEAT_SECONDS} ms of sample ${absent}.`);
}

function beatArguments(recording: Recording, { from, to }: Seconds): Arguments {
  if ((from ?? 0) < 0 || (from ?? 0) >= (to ?? Infinity)) {
    throw new Refusal("BAD_ARGUMENT", "`from` must be at least 0, and before `to`.");
  }
  const args = { from: from ?? undefined, to: to ?? undefined };
  return { ...args, ...correctionsIn(recording.beatCorrections, extentOf(args, recording), recording) };
}

/** A recording's corrections after a further change; null if there are none. */
export function withCorrections(
  current: BeatCorrections | null,
  change: BeatCorrections,
  recording: Recording,
): BeatCorrections | null {
  const merged = mergeCorrections(current ?? { added: [], removed: [] }, change, rateOf(recording));
  const { added, removed } = merged;
  const twin = added.findIndex((mark, i) => mark - added[i - 1] <= SAME_BEAT_SECONDS * rateOf(recording));
  if (twin !== -1) {
    throw new Refusal("BAD_ARGUMENT", `Samples ${added[twin - 1]} and ${added[twin]} are too close to be two beats.`);
  }
  return added.length + removed.length > 0 ? merged : null;
}

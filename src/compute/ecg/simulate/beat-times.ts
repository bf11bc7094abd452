import type { Random } from "../../numeric/random.js";
import type { SimulationSettings } from "./settings.js";

export interface TimedBeat {
  /** The QRS onset, in seconds. */
  onset: number;
  ectopic: boolean;
}

/** An ectopic beat's QRS complex and QT interval are this many ms longer. */
export const ECTOPIC_WIDENING = 60;
const BREATHS_A_SECOND = 0.25;

/** Every beat is whole: none begins before the record or ends after it. */
export function beatTimes(settings: SimulationSettings, random: Random): TimedBeat[] {
  const { seconds, rhythm, heartRate, qtInterval, ectopicShare } = settings;
  const shortest = qtInterval / 1000 + 0.03;
  const mean = Math.max(60 / heartRate, shortest + 0.12);
  const spare = mean - shortest;
  const interval = (time: number): number =>
    rhythm === "AF"
      ? shortest + (spare * (random.exponential(1) + random.exponential(1) + random.exponential(1))) / 3
      : mean * (1 + 0.03 * Math.sin(2 * Math.PI * BREATHS_A_SECOND * time) + random.normal(0, 0.01));

  const beats: TimedBeat[] = [];
  const latest = seconds - shortest - ECTOPIC_WIDENING / 1000;
  for (let onset = 0.3 + 0.3 * random.uniform(); onset < latest; onset += interval(onset)) {
    beats.push({ onset, ectopic: false });
    if (!random.chance(ectopicShare)) continue;
    const premature = onset + Math.max(shortest, 0.6 * mean);
    if (premature < latest) beats.push({ onset: premature, ectopic: true });
    // The beat that it displaces is left out, which gives the compensatory pause.
    onset += mean;
  }
  return beats;
}

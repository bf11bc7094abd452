import type { Selection } from "../selection.js";
import { differencesAt, intervalsAt, windowStarts } from "../windows.js";

/** In ms, in order of time. `x` is the earlier of the two values. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Each interval with the next. */
export function poincarePoints(selection: Selection): Points {
  const starts = windowStarts(selection, 2);
  return { x: intervalsAt(selection, starts, 0), y: intervalsAt(selection, starts, 1) };
}

/** Each successive difference with the next. */
export function deltaPoincarePoints(selection: Selection): Points {
  const starts = windowStarts(selection, 3);
  return { x: differencesAt(selection, starts, 0), y: differencesAt(selection, starts, 1) };
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * One point from each of `most` equal parts of the recording. Its place in the part moves on by the golden ratio,
 * since a fixed stride would show only one of the two clusters of bigeminy.
 */
export function thinPoints(points: Points, most: number): Points {
  const total = points.x.length;
  if (total <= most) return points;
  const chosen = Array.from({ length: most }, (_, part) => {
    const start = Math.floor((part * total) / most);
    const end = Math.floor(((part + 1) * total) / most);
    return start + Math.floor(((part * GOLDEN_RATIO) % 1) * (end - start));
  });
  return { x: Float64Array.from(chosen, (i) => points.x[i]), y: Float64Array.from(chosen, (i) => points.y[i]) };
}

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

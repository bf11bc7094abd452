/** The first position from `from` to `to`, both included, at which `value` is highest. `from` if there is none. */
export function highest(from: number, to: number, value: (position: number) => number): number {
  let best = from;
  for (let i = from + 1; i <= to; i++) if (value(i) > value(best)) best = i;
  return best;
}

const MAX_STEPS = 300;

/**
 * A zero of `f` between two points where its signs differ, to `tolerance` or the last digit. This is false position
 * with the Illinois correction, and a bisection whenever three steps have failed to halve the bracket.
 */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 0): number {
  let [older, newer] = [from, to];
  let [atOlder, atNewer] = [f(older), f(newer)];
  if (atOlder === 0) return older;
  if (atNewer === 0) return newer;
  if (Math.sign(atOlder) * Math.sign(atNewer) !== -1) return Number.NaN;
  let earlierWidth = Number.POSITIVE_INFINITY;
  for (let step = 0; step < MAX_STEPS; step++) {
    const width = Math.abs(newer - older);
    if (width <= tolerance + 2 * Number.EPSILON * Math.abs(newer)) break;
    let share = atNewer / (atNewer - atOlder);
    if (step % 3 === 0) {
      if (width > earlierWidth / 2) share = 0.5;
      earlierWidth = width;
    }
    const x = newer + (share > 0 && share < 1 ? share : 0.5) * (older - newer);
    const atX = f(x);
    if (atX === 0) return x;
    if (atX > 0 === atNewer > 0) atOlder /= 2;
    else [older, atOlder] = [newer, atNewer];
    [newer, atNewer] = [x, atX];
  }
  return newer;
}

/** The zero of an increasing function, bracketed by steps that double outward from a guess. */
export function findRootNear(increasing: (x: number) => number, guess: number, firstStep: number): number {
  const direction = increasing(guess) > 0 ? -1 : 1;
  let near = guess;
  for (let step = firstStep; Number.isFinite(step); step *= 2) {
    const far = near + direction * step;
    if (direction * increasing(far) >= 0) return findRoot(increasing, near, far);
    near = far;
  }
  return Number.NaN;
}

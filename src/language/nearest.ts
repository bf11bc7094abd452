const MAX_SUGGESTIONS = 3;
/** Only so much of each name is compared, as the cost is the product of the lengths. */
const COMPARED_LENGTH = 64;

/** A sentence, with its leading space, that offers the candidates nearest to a mistyped name; or "" if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const typed = fold(name);
  const tolerated = Math.ceil(typed.length / 3);
  const near: { candidate: string; distance: number }[] = [];
  for (const candidate of new Set(candidates)) {
    const folded = fold(candidate);
    const isPart = Math.min(typed.length, folded.length) >= 3 && (folded.includes(typed) || typed.includes(folded));
    if (!isPart && Math.abs(folded.length - typed.length) > tolerated) continue;
    const distance = Math.min(editDistance(typed, folded), isPart ? tolerated : Infinity);
    const sharesSomething = distance < Math.max(typed.length, folded.length, 1);
    if (distance <= tolerated && sharesSomething) near.push({ candidate, distance });
  }
  near.sort((a, b) => a.distance - b.distance);
  const offered = near
    .slice(0, MAX_SUGGESTIONS)
    .filter(({ distance }) => distance <= near[0].distance + 1)
    .map(({ candidate }) => `'${candidate}'`);
  if (offered.length === 0) return "";
  const last = offered.pop();
  return ` Did you mean ${offered.length > 0 ? `${offered.join(", ")} or ` : ""}${last}?`;
}

function fold(name: string): string {
  return name.slice(0, COMPARED_LENGTH).toLowerCase();
}

/** Insertions, deletions, substitutions and swaps of neighbours: the optimal string alignment distance. */
function editDistance(a: string, b: string): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      current[j] = Math.min(
        previous[j] + 1,
        current[j - 1] + 1,
        substitution,
        isSwap ? beforePrevious[j - 2] + 1 : j + i,
      );
    }
    [beforePrevious, previous] = [previous, current];
  }
  return previous[b.length];
}

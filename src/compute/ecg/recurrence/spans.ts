/** Positions from `from` up to, but without, `to`. */
export interface Span {
  from: number;
  to: number;
}

export function totalLength(spans: Span[]): number {
  return spans.reduce((total, { from, to }) => total + to - from, 0);
}

/** The runs of non-zero flags. */
export function spansOf(flags: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (let to = 0; to < flags.length; to++) {
    const from = to;
    while (to < flags.length && flags[to]) to++;
    if (to > from) spans.push({ from, to });
  }
  return spans;
}

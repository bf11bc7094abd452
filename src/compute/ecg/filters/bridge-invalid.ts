/** Joins the valid samples across each run of NaN by a straight line, so that a filter can pass over it. */
export function bridgeInvalid(samples: Float64Array): Float64Array {
  if (!samples.includes(Number.NaN)) return samples;
  const bridged = samples.slice();
  let last = -1;
  for (let i = 0; i < samples.length; i++) {
    if (Number.isNaN(samples[i])) continue;
    const from = last < 0 ? samples[i] : samples[last];
    for (let j = last + 1; j < i; j++) bridged[j] = from + ((samples[i] - from) * (j - last)) / (i - last);
    last = i;
  }
  return bridged.fill(last < 0 ? 0 : samples[last], last + 1);
}

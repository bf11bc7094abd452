// The definitions, on the whole matrix.

const total = (values) => values.reduce((sum, value) => sum + value, 0);

export function distanceMatrix(samples, dimension) {
  const vectors = Array.from({ length: samples.length - dimension + 1 }, (_, i) => [
    ...samples.slice(i, i + dimension),
  ]);
  return vectors.map((a) => vectors.map((b) => Math.sqrt(total(a.map((value, k) => (value - b[k]) * (value - b[k]))))));
}

export function plainQuartile(distances) {
  const sorted = Float64Array.from(distances.flatMap((row, i) => row.slice(i + 1))).sort();
  const position = 0.75 * (sorted.length - 1);
  const [below, above, share] = [sorted[Math.floor(position)], sorted[Math.ceil(position)], position % 1];
  return below === above ? below : (1 - share) * below + share * above;
}

/** True, false, or null for a pair that does not count. */
export function plainPlot(distances, unmasked, threshold) {
  const radius = threshold * plainQuartile(distances);
  return distances.map((row, i) => row.map((d, j) => (i !== j && unmasked[i] && unmasked[j] ? d <= radius : null)));
}

export function plainIndices(plot, minLine) {
  const lengths = [];
  plot.forEach((row, i) => {
    row.forEach((recurs, j) => {
      if (!recurs || plot[i - 1]?.[j - 1]) return;
      let length = 1;
      while (plot[i + length]?.[j + length]) length++;
      lengths.push(length);
    });
  });
  const long = lengths.filter((length) => length >= minLine);
  const shares = [...new Set(long)].map((length) => long.filter((other) => other === length).length / long.length);
  return {
    recurrenceRate: (100 * total(lengths)) / plot.flat().filter((recurs) => recurs !== null).length,
    determinism: lengths.length > 0 ? (100 * total(long)) / total(lengths) : null,
    recurrenceEntropy: long.length > 0 ? -total(shares.map((share) => share * Math.log2(share))) : null,
    longestRecurrence: Math.max(0, ...lengths),
  };
}

export function plainFalseShare(samples, starts, dimension, spread) {
  const squared = (i, j) => total(Array.from({ length: dimension }, (_, k) => (samples[i + k] - samples[j + k]) ** 2));
  const isFalse = (i) => {
    const j = starts.filter((j) => j !== i).reduce((best, j) => (squared(i, j) < squared(i, best) ? j : best));
    const [distance, parting] = [Math.sqrt(squared(i, j)), Math.abs(samples[i + dimension] - samples[j + dimension])];
    return parting > 10 * distance || Math.hypot(distance, parting) > 2 * spread;
  };
  return starts.filter(isFalse).length / starts.length;
}

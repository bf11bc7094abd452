"""The recurrence indices by the plain distance matrix, for bench/recurrence.js.

Reads JSON with `samples` and `unmasked` spans from standard input, and prints JSON.
"""

import json
import sys
import time

import numpy as np

DIMENSION, THRESHOLD, MIN_LINE = 11, 0.25, 15

given = json.load(sys.stdin)
samples = np.array(given["samples"])
size = len(samples) - DIMENSION + 1
unmasked = np.zeros(size, bool)
for span in given["unmasked"]:
    unmasked[span["from"] : span["to"]] = True

started = time.process_time()
squared = np.zeros((size, size))
for k in range(DIMENSION):
    coordinate = samples[k : k + size]
    squared += (coordinate[:, None] - coordinate) ** 2
distances = np.sqrt(squared)
radius = THRESHOLD * np.quantile(distances[np.triu_indices(size, 1)], 0.75)
recurs = (distances <= radius) & unmasked & unmasked[:, None]

diagonals = np.concatenate([np.append(False, recurs.diagonal(lag)) for lag in range(1, size + 1)])
edges = np.flatnonzero(np.diff(diagonals))
lengths = edges[1::2] - edges[::2]
long = lengths[lengths >= MIN_LINE]
shares = np.unique(long, return_counts=True)[1] / len(long)
vectors = unmasked.sum()
indices = {
    "recurrenceRate": 100 * lengths.sum() / (vectors * (vectors - 1) / 2),
    "determinism": 100 * long.sum() / lengths.sum(),
    "recurrenceEntropy": -(shares * np.log2(shares)).sum(),
    "longestRecurrence": int(lengths.max()),
}
print(json.dumps({"indices": indices, "ms": 1000 * (time.process_time() - started), "version": np.__version__}))

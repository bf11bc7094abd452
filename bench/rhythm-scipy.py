"""Sample entropy (m = 2, r = 0.2 SD) by counting pairs with SciPy's k-d tree, for bench/rhythm.js.

Reads intervals as native 64-bit floats from standard input, and prints JSON.
"""

import json
import sys
import time

import numpy as np
import scipy
from scipy.spatial import cKDTree


def matching_pairs(templates, tolerance):
    tree = cKDTree(templates)
    return (int(tree.count_neighbors(tree, tolerance, p=np.inf)) - len(templates)) // 2


intervals = np.frombuffer(sys.stdin.buffer.read())
started = time.process_time()
tolerance = 0.2 * intervals.std(ddof=1) + 1e-9
templates = np.lib.stride_tricks.sliding_window_view(intervals, 3)
value = np.log(matching_pairs(templates[:, :2], tolerance) / matching_pairs(templates, tolerance))
print(json.dumps({"value": value, "ms": 1000 * (time.process_time() - started), "version": scipy.__version__}))

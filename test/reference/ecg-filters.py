"""Writes ecg-filters.json: SciPy's zero-phase filters on seeded noise, mirrored at the ends until they have settled."""

import json
from pathlib import Path

import numpy as np
from scipy import signal

samples = np.random.default_rng(1).normal(size=60).cumsum().round(3) + 5


def zero_phase(sections, values):
    margin = 200_000
    return signal.sosfiltfilt(sections, np.pad(values, margin, "reflect"))[margin:-margin].round(6).tolist()


cases = []
for rate, hertz, order in [(100, 0.5, 4), (360, 8, 2), (500, 40, 4), (2000, 40, 8), (250, 20, 3), (128, 5, 1)]:
    for name, kind, values in [("lowPass", "low", samples), ("highPass", "high", signal.detrend(samples))]:
        sections = signal.butter(order, hertz, kind, fs=rate, output="sos")
        cases.append({"name": name, "args": [rate, hertz, order], "expected": zero_phase(sections, values)})
for rate, hertz in [(128, 60), (500, 50)]:
    sections = signal.tf2sos(*signal.iirnotch(hertz, 30, fs=rate))
    cases.append({"name": "notch", "args": [rate, hertz, 30], "expected": zero_phase(sections, samples)})

fixture = json.dumps({"samples": samples.round(3).tolist(), "cases": cases}, separators=(",", ":"))
Path(__file__).with_suffix(".json").write_text(fixture + "\n")

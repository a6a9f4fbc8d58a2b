"""two_stage.py TRACE: L for work/two-stage.loop, by uniformisation with SciPy's sparse matrices on a fixed box."""
import sys

import numpy as np
from scipy import sparse
from scipy.stats import poisson

MRNA, PROTEIN = np.arange(36.0), np.arange(2900.0, 5301.0)
DEVIATION = 100.0


def birth(counts):
    """Rates from column to row, at one firing per unit of time. What leaves the box is lost."""
    return sparse.eye(len(counts), k=-1) - sparse.eye(len(counts))


def death(counts):
    return sparse.diags([counts[1:], -counts], [1, 0])


def propagate(rates, belief, span):
    """Here this is several times as fast as expm_multiply."""
    fastest = -rates.diagonal().min()
    step = (sparse.eye(len(belief)) + rates / fastest).todia()
    belief, later = belief + 1e-150, 0  # denormal numbers are slow
    for weight in poisson.pmf(np.arange(poisson.isf(1e-12, fastest * span)), fastest * span):
        if weight > 1e-18:
            later = later + weight * belief
        belief = step @ belief
    return later


def log_likelihood(transcription, rows):
    rates = (sparse.kronsum(0.02 * death(PROTEIN), transcription * birth(MRNA) + 0.2 * death(MRNA))
             + sparse.kron(sparse.diags(8 * MRNA), birth(PROTEIN))).tocsr()
    belief, total, before = np.kron(MRNA == 10, PROTEIN == 4000).astype(float), 0, 0
    for time, reading in rows:
        if time > before:
            belief = propagate(rates, belief, time - before)
        belief *= np.tile(np.exp(-0.5 * ((reading - PROTEIN) / DEVIATION) ** 2), len(MRNA))
        total += np.log(belief.sum())
        belief /= belief.sum()
        before = time
    return total


trace = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
print(f"L\n{log_likelihood(2.2, trace) - log_likelihood(2.0, trace)}")

"""work/sampled-runs.loop by SciPy: 200 runs under each hypothesis, drawn and filtered with one matrix exponential each."""
import numpy as np
from scipy.linalg import expm

COUNTS = np.arange(350, 671)
RUNS, FRAMES, INTERVAL, DEVIATION = 200, 60, 10.0, 30.0


def propagator(birth):
    rates = birth * np.eye(len(COUNTS), k=1) + np.diag(0.2 * COUNTS[1:], -1)
    return expm((rates - np.diag(rates.sum(1))) * INTERVAL)


def readings(step, random):
    totals, state = np.cumsum(step, 1), np.full(RUNS, 500 - COUNTS[0])
    for _ in range(FRAMES):
        state = np.minimum((totals[state] < random.random((RUNS, 1))).sum(1), len(COUNTS) - 1)
        yield COUNTS[state] + DEVIATION * random.normal(size=RUNS)


def log_likelihood(step, frames):
    belief, total = np.tile(COUNTS == 500, (RUNS, 1)).astype(float), 0
    for frame in frames:
        belief = belief @ step * np.exp(-0.5 * ((frame[:, None] - COUNTS) / DEVIATION) ** 2)
        mass = belief.sum(1)
        belief /= mass[:, None]
        total += np.log(mass)
    return total


null, alternative = propagator(100), propagator(102)
generator = np.random.default_rng(1)
print("input,mean_L")
for name, truth in ("H0", null), ("H1", alternative):
    record = list(readings(truth, generator))
    print(f"{name},{np.mean(log_likelihood(alternative, record) - log_likelihood(null, record))}")

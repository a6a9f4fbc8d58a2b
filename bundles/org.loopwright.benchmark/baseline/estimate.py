"""estimate.py CELLS: the optimum of work/estimation.loop by SciPy's L-BFGS over forward.py, without intervals or scores."""
import csv
import sys

import numpy as np
from scipy.linalg import expm
from scipy.optimize import minimize

import forward

CONDITIONS = "none", "low", "high"
START = [0.05, 0.1, 0.2, 0.1, 1, 0.1, 80, 20]

cells = {condition: {} for condition in CONDITIONS}
with open(sys.argv[1]) as file:
    for row in csv.DictReader(file):
        cells[row["condition"]].setdefault(row["cell"], []).append(float(row["mRNA"]))
readings = [np.array(list(cells[condition].values())) for condition in CONDITIONS]


def cost(logs):
    *k_on, k_off, k_m, d_m, background, dark = np.exp(logs)
    rates = [forward.generator(k, k_off, k_m, d_m) for k in k_on]
    # At rest no probability flows, and all of it adds up to 1, which takes the place of one balance.
    balances = np.vstack([np.ones(len(rates[0])), rates[0].T[1:]])
    resting = np.linalg.solve(balances, np.eye(len(balances))[0]).clip(0)
    counts = np.arange(forward.MOST + 1)
    means, deviations = background + forward.GAIN * counts, np.sqrt(dark ** 2 + 8 * counts)
    return -sum(forward.log_likelihood(expm(own * forward.INTERVAL), resting, frames, means, deviations).sum()
                for own, frames in zip(rates, readings))


print(f"logLikelihood\n{-minimize(cost, np.log(START), method='L-BFGS-B').fun}")

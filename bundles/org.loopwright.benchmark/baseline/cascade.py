"""A cascade of 20 species in thousands, of which the last is sampled, and a Kalman filter for it in NumPy.

cascade.py make STUDY TRACE   writes the study, and 100 cells drawn from the linear-noise approximation
cascade.py llr TRACE          prints each cell's L at its last frame
"""
import pathlib
import sys

import numpy as np
from scipy.linalg import expm

SPECIES, CELLS, FRAMES = 20, 100, 50
INTERVAL, DEVIATION, START, BIRTHS = 2.0, 30.0, 2000.0, (2000.0, 2020.0)


def propagators(birth):
    """Every law is linear, so the means and the covariance that an interval adds obey one linear system."""
    n = SPECIES
    drift = np.eye(n, k=-1) - np.eye(n)
    system = np.zeros((1 + n + n * n,) * 2)
    system[1, 0] = system[1 + n, 0] = birth
    system[1:1 + n, 1:1 + n] = drift
    system[1 + n::n + 1, 1:1 + n] = np.abs(drift)
    system[1 + n:, 1 + n:] = np.kron(drift, np.eye(n)) + np.kron(np.eye(n), drift)
    return expm(drift * INTERVAL), expm(system * INTERVAL)[:, :1 + n]


def advance(moments, means):
    later = np.c_[np.ones(len(means)), means] @ moments.T
    return later[:, 1:1 + SPECIES], later[:, 1 + SPECIES:].reshape(-1, SPECIES, SPECIES)


def log_likelihood(birth, readings):
    step, moments = propagators(birth)
    means, covariances, total = np.full((len(readings), SPECIES), START), np.zeros((SPECIES, SPECIES)), 0
    for frame in readings.T:
        means, added = advance(moments, means)
        covariances = step @ covariances @ step.T + added
        variance, surprise = covariances[:, -1, -1] + DEVIATION ** 2, frame - means[:, -1]
        gain = covariances[:, -1] / variance[:, None]
        means = means + gain * surprise[:, None]
        covariances = covariances - gain[:, :, None] * covariances[:, -1][:, None, :]
        total -= 0.5 * (surprise ** 2 / variance + np.log(variance))
    return total


def study():
    parts = [f'<species name="X{i}" initial="{START}"/>' for i in range(SPECIES)]
    for i in range(SPECIES):
        rate, cause = ("1", f'<modifiers species="X{i - 1}"/>') if i else ("birth", "")
        parts.append(f'<reactions name="make{i}" rate="{rate}"><products species="X{i}"/>{cause}</reactions>')
        parts.append(f'<reactions name="lose{i}" rate="1"><reactants species="X{i}"/></reactions>')
    return f"""<loop:Study xmlns:loop="urn:loopwright:model:2" name="Cascade">
<parameters name="birth" value="{BIRTHS[0]}"/><pathways name="cascade">{"".join(parts)}</pathways>
<hypotheses name="H0"/><hypotheses name="H1"><settings parameter="birth" value="{BIRTHS[1]}"/></hypotheses>
<detections name="dose" pathway="cascade" observed="X{SPECIES - 1}" nullHypothesis="H0" alternative="H1">
<sampling interval="{INTERVAL}" noise="gaussian" deviation="{DEVIATION}"/></detections></loop:Study>"""


def cells():
    random, moments = np.random.default_rng(1), propagators(BIRTHS[1])[1]
    counts = np.full((CELLS, SPECIES), START)
    for _ in range(FRAMES):
        means, added = advance(moments, counts)
        counts = means + (np.linalg.cholesky(added) @ random.normal(size=(CELLS, SPECIES, 1)))[:, :, 0]
        yield counts[:, -1] + DEVIATION * random.normal(size=CELLS)


def main(command, *files):
    if command == "make":
        pathlib.Path(files[0]).write_text(study())
        cell, frame = np.indices((CELLS, FRAMES))
        rows = np.c_[cell.ravel() + 1, INTERVAL * (frame.ravel() + 1), np.array(list(cells())).T.ravel()]
        np.savetxt(files[1], rows, fmt="%d,%d,%.2f", header=f"cell,time,X{SPECIES - 1}", comments="")
    else:
        readings = np.loadtxt(files[0], delimiter=",", skiprows=1)[:, 2].reshape(CELLS, -1)
        ratios = log_likelihood(BIRTHS[1], readings) - log_likelihood(BIRTHS[0], readings)
        print("cell,L\n" + "\n".join(f"{i + 1},{ratio}" for i, ratio in enumerate(ratios)))


if __name__ == "__main__":
    main(*sys.argv[1:])

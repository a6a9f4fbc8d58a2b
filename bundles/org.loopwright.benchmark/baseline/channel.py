"""channel.py STUDY TRACE: L of each stretch of a single channel's record, by one eigendecomposition of each block.

The study has one reaction for each change of state, which takes or gives the species Open where the channel shuts or
opens, and two hypotheses that set the concentration c. The trace has the columns cell, dose, time and Open.
"""
import csv
import gzip
import itertools
import math
import sys
from xml.etree import ElementTree

import numpy as np

study = ElementTree.parse(sys.argv[1])
values = {p.get("name"): float(p.get("value")) for p in study.findall("parameters")}
states = [s for s in study.findall("pathways/species") if s.get("name") != "Open"]
index = {s.get("name"): i for i, s in enumerate(states)}
start = np.array([float(s.get("initial", 0)) for s in states])


def mechanism(concentration):
    """Returns, for the shut and the open states, the eigenvalues and the map to the other class's eigenbasis."""
    rates, is_open = np.zeros((len(states),) * 2), np.zeros(len(states), bool)
    for reaction in study.findall("pathways/reactions"):
        takes, gives = ([arc.get("species") for arc in reaction.findall(side)] for side in ("reactants", "products"))
        is_open[index[takes[0]]] |= "Open" in takes
        rates[index[takes[0]], index[gives[0]]] = math.prod(
            (values | {"c": concentration}).get(factor) or float(factor) for factor in reaction.get("rate").split("*"))
    rates -= np.diag(rates.sum(1))
    classes = [~is_open, is_open]
    roots, bases = zip(*(np.linalg.eig(rates[own][:, own]) for own in classes))
    inverses = [np.linalg.inv(basis) for basis in bases]
    jumps = [inverses[k] @ rates[classes[k]][:, classes[1 - k]] @ bases[1 - k] for k in (0, 1)]
    return start[is_open] @ bases[1], roots, jumps, [inverse.sum(1) for inverse in inverses]


def log_likelihood(parts, record):
    belief, roots, jumps, ones = parts
    total = 0
    for (before, level), (time, following) in zip(record, record[1:]):
        belief = belief * np.exp(roots[level] * (time - before))
        belief = belief if following == level else belief @ jumps[level]
        mass = (belief @ ones[following]).real
        belief, total = belief / mass, total + math.log(mass)
    return total


low, high = mechanism(values["c0"]), mechanism(values["c1"])
print("cell,L")
with gzip.open(sys.argv[2], "rt") as file:
    for cell, rows in itertools.groupby(itertools.islice(csv.reader(file), 1, None), lambda row: row[0]):
        stretch = [(float(row[2]), int(row[3])) for row in rows]
        print(f"{cell},{log_likelihood(high, stretch) - log_likelihood(low, stretch)}")

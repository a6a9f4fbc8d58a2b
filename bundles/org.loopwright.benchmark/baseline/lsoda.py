"""lsoda.py MODEL.xml UNTIL: the seconds that SciPy's LSODA takes at a relative tolerance of 1e-8, once the model is read."""
import importlib
import pathlib
import sys
import time
import warnings

import libsbml
from scipy.integrate import LSODA

sys.path.append(str(pathlib.Path(__file__).resolve().parents[3] / "releng"))
reference = importlib.import_module("collections-reference")
# The reference solutions are made with shorter steps and more stops than speed would choose.
reference.LSODA = lambda *problem, atol, **_: LSODA(*problem, rtol=1e-8, atol=atol)
reference.TIMES = [float(sys.argv[2])]

warnings.simplefilter("ignore")
document = libsbml.readSBML(sys.argv[1])
run = reference.Run(reference.Equations(document.getModel()))
start = time.perf_counter()
list(run.rows())
print(f"seconds\n{time.perf_counter() - start}")

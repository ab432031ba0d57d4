"""Times LAPACK's two solvers on a complex-symmetric system, and prints the faster as JSON.

Usage: dense_solve.py FOLDER SIZE RUNS
FOLDER holds re.f64 and im.f64, the packed lower triangle. The right-hand side is the first unit vector.
"""

import json
import sys
import time

import numpy as np
from scipy.linalg import lapack

folder, size, runs = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
rows, cols = np.tril_indices(size)
matrix = np.zeros((size, size), complex, order="F")
matrix[rows, cols] = matrix[cols, rows] = np.fromfile(f"{folder}/re.f64") + 1j * np.fromfile(f"{folder}/im.f64")
side = np.eye(size, 1, dtype=complex)

routines = {
    "zgesv": lambda a: lapack.zgesv(a, side, overwrite_a=True)[2],
    "zsysv": lambda a: lapack.zsysv(a, side, lwork=64 * size, lower=True, overwrite_a=True)[2],
}


def timed(name):
    copy = matrix.copy(order="F")
    started = time.perf_counter()
    solution = routines[name](copy)[:, 0]
    seconds = time.perf_counter() - started
    return {"routine": name, "seconds": seconds, "re": solution.real.tolist(), "im": solution.imag.tolist()}


print(json.dumps(min((timed(name) for name in routines for _ in range(runs)), key=lambda run: run["seconds"])))

"""Optimises the stripline hybrid with scikit-rf and SciPy's differential evolution, until it reaches an efficiency.

Usage: hybrid_optimisation.py ANTENNA.s2p TARGET_DB SEED. Prints one JSON document.
"""

import json
import sys
import time

import numpy as np
import skrf
from scipy.constants import c, mu_0
from scipy.optimize import differential_evolution
from skrf.circuit import Circuit
from skrf.media import DefinedGammaZ0

HEIGHT, THICKNESS, PERMITTIVITY, LOSS_TANGENT, COPPER = 1.6e-3, 34e-6, 3.0, 0.0023, 5.8e7
SPACING, DELAY, LEAD_WIDTH, LEAD_LENGTH, MOST_ECC = 30e-3, 73e-12, 0.952e-3, 10e-3, 0.3
MOST_SECONDS = 300

path, target, seed = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
antenna = skrf.Network(path, name="antenna")["750-800mhz"]
frequency, hz = antenna.frequency, antenna.f
adjoint = lambda matrices: matrices.conj().transpose(0, 2, 1)
bare = np.eye(2) - adjoint(antenna.s) @ antenna.s


def air_impedance(width, recession=0.0):
    """Wheeler's stripline, with every wall moved into the metal by half of `recession`."""
    w, b, t = width - recession, HEIGHT + recession, THICKNESS - recession
    x = t / b
    m = 2 / (1 + 2 * x / (3 * (1 - x)))
    w += t / np.pi * (1 - np.log((x / (2 - x)) ** 2 + (0.0796 * x / (w / b + 1.1 * x)) ** m) / 2)
    ratio = 8 / np.pi * (b - t) / w
    return mu_0 * c / (4 * np.pi) * np.log(1 + ratio / 2 * (ratio + np.sqrt(ratio**2 + 6.27)))


def lines(name, width, length):
    """One line for each lane."""
    ohms = air_impedance(width)
    resistance = np.sqrt(np.pi * hz * mu_0 / COPPER) / (mu_0 * c) * (air_impedance(width, 1e-8) - ohms) / 5e-9
    series = resistance * (1 + 1j) + 2j * np.pi * hz * ohms / c
    shunt = 2 * np.pi * hz * PERMITTIVITY / (ohms * c) * (LOSS_TANGENT + 1j)
    media = DefinedGammaZ0(frequency, z0_port=50, z0=np.sqrt(series / shunt), gamma=np.sqrt(series * shunt))
    return pair(name, media.line(length, "m"))


def pair(name, network):
    return [skrf.Network(frequency=frequency, s=network.s, z0=50, name=f"{name}{lane}") for lane in range(2)]


connector = pair("connector", DefinedGammaZ0(frequency, z0=50, gamma=2j * np.pi * hz / c).line(c * DELAY, "m"))
ports = [Circuit.Port(frequency, f"port{index}", 50) for index in range(4)]


def figures(x):
    w1, w2, b1, b2 = np.exp(x[:4])
    first, second = lines("first", w1, x[4] + b1 / 2), lines("second", w2, x[5] + (b1 + b2) / 2)
    lead = lines("lead", LEAD_WIDTH, LEAD_LENGTH + b2 / 2)
    near, far = lines("near", b1, SPACING - w1)[0], lines("far", b2, SPACING - w2)[0]
    nodes = [[(ports[lane], 0), (lead[lane], 1)] for lane in range(2)]
    for lane in range(2):
        nodes += [
            [(ports[2 + lane], 0), (connector[lane], 0)],
            [(connector[lane], 1), (first[lane], 0)],
            [(first[lane], 1), (near, lane), (second[lane], 0)],
            [(second[lane], 1), (far, lane), (lead[lane], 0)],
        ]
    s = Circuit(nodes).s_external
    transfer = np.linalg.solve(np.eye(2) - s[:, 2:, 2:] @ antenna.s, s[:, 2:, :2])
    gram = adjoint(transfer) @ bare @ transfer
    power = gram[:, 0, 0].real
    return 10 * np.log10(power.min()), (np.abs(gram[:, 0, 1]) ** 2 / power**2).max()


def cost(x):
    efficiency_db, ecc = figures(x)
    return -efficiency_db + 10 * max(0, ecc - MOST_ECC)


started = time.process_time()
bounds = [np.log([0.2e-3, 8e-3])] * 4 + [(2e-3, 0.6 * c / 775e6 / np.sqrt(PERMITTIVITY))] * 2
is_done = lambda intermediate_result: -intermediate_result.fun >= target or time.process_time() - started > MOST_SECONDS
settings = {"popsize": 10, "recombination": 0.9, "tol": 2e-3, "rng": np.random.default_rng(seed), "polish": False}
runs = []
# A population that has settled on a local optimum starts again.
while not runs or not is_done(runs[-1]):
    runs.append(differential_evolution(cost, bounds, callback=is_done, **settings))
best = min(runs, key=lambda run: run.fun)
print(json.dumps({"efficiencyDb": figures(best.x)[0], "seconds": time.process_time() - started}))

"""Capacity and diversity gain of the ray channel in vectorised NumPy.

Usage: ray_channel.py FOLDER FREQUENCIES REALISATIONS RAYS. FOLDER holds a pair's patterns and solid angles.
"""

import json
import sys
import time

import numpy as np

SNR = 100.0
folder = sys.argv[1]
frequencies, realisations, rays = map(int, sys.argv[2:5])
solid_angles = np.fromfile(f"{folder}/weights.f64")
patterns = np.fromfile(f"{folder}/fields.f64", np.complex128).reshape(frequencies, 2, -1, 2)


def figures(seed):
    rng = np.random.default_rng(seed)
    edges = np.cumsum(solid_angles / solid_angles.sum())[:-1]
    capacities, combined = [], []
    for pattern in patterns:
        # Single precision, by direction, polarisation and port, so that one gather feeds one batched product.
        table = np.ascontiguousarray(pattern.transpose(1, 2, 0) * np.sqrt(2 * np.pi / rays), np.complex64)
        directions = np.searchsorted(edges, rng.random((realisations, rays)))
        gains = table[directions].reshape(realisations, 2 * rays, 2)
        amplitudes = rng.standard_normal((realisations, 2, 4 * rays), np.float32).view(np.complex64)
        h = (amplitudes @ gains).astype(np.complex128)
        power = h.real**2 + h.imag**2
        half_trace = power.sum((1, 2)) / 2
        determinant = np.abs(h[:, 0, 0] * h[:, 1, 1] - h[:, 0, 1] * h[:, 1, 0]) ** 2
        strong = half_trace + np.sqrt(np.maximum(half_trace**2 - determinant, 0))
        weak = determinant / strong
        level = (SNR + 1 / strong + 1 / weak) / 2
        capacities.append(np.log2(np.where(level * weak > 1, level**2 * determinant, 1 + SNR * strong)))
        combined.append(power[:, 0].sum(1))
    gain = np.quantile(np.concatenate(combined), 0.01) / -np.log(0.99)
    return {"capacity": float(np.mean(capacities)), "diversityGainDb": float(10 * np.log10(gain))}


def timed(seed):
    started = time.perf_counter()
    return {**figures(seed), "seconds": time.perf_counter() - started}


print(json.dumps(min(map(timed, range(5)), key=lambda run: run["seconds"])))

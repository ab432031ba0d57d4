"""Solves a reference pair with openEMS and writes |S11| and |S21| to FOLDER/result.json.

Usage: openems_pairs.py monopoles|slots FOLDER THREADS

Both pairs are mirror symmetric, so one run with port 1 driven gives all of S and both patterns.
"""

import json
import sys

import numpy as np

np.float = float  # openEMS 0.0.35 uses an alias that NumPy has dropped.

from CSXCAD import ContinuousStructure
from openEMS import openEMS

FREQUENCIES = np.linspace(700e6, 900e6, 41)
COARSEST = 16  # mm; a twentieth of the shortest wavelength
GROWTH = 0.35
ABSORBER_CELLS = 8


def graded(fixed, fine, finest, air):
    """Mesh lines through every fixed line, growing away from the fine ones, then air and the absorber."""
    stops = sorted({*fixed, *fine})
    stops = [stops[0] - air, *stops, stops[-1] + air]
    lines = [stops[0]]
    for start, stop in zip(stops, stops[1:]):
        places = np.linspace(start, stop, 400)
        sizes = np.minimum(COARSEST, finest + GROWTH * np.abs(places[:, None] - np.array(fine)).min(axis=1))
        cells = np.concatenate([[0], np.cumsum(np.diff(places) / sizes[1:])])
        lines += list(np.interp(np.linspace(0, cells[-1], max(1, round(cells[-1])) + 1)[1:], cells, places))
    absorber = COARSEST * np.arange(1, ABSORBER_CELLS + 1)
    return np.concatenate([lines[0] - absorber[::-1], lines, lines[-1] + absorber])


def monopoles(fdtd, csx, grid):
    half, gap, length = 1.27, 3, 90.1  # A square post 2.54 mm wide acts as a rod 3 mm across.
    metal = csx.AddMetal("metal")
    angles = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    metal.AddPolygon([350 * np.cos(angles), 350 * np.sin(angles)], "z", 0, priority=10)
    grid.SetLines("x", graded([-350, 350], [x + side for x in (-15, 15) for side in (-half, half)], 2.5, 80))
    grid.SetLines("y", graded([-350, 350], [-half, half], 2.5, 80))
    grid.SetLines("z", graded([], [0, gap, length], 3, 100))
    for x in (-15, 15):
        metal.AddBox([x - half, -half, gap], [x + half, half, length], priority=10)
    return [
        fdtd.AddLumpedPort(port + 1, 50, [x - half, -half, 0], [x + half, half, gap], "z", 1 - port, priority=5)
        for port, x in enumerate((-15, 15))
    ]


def slots(fdtd, csx, grid):
    length, width, height, s1, s2, d, b, w, feed = 120, 45, 0.8, 43.4, 13.5, 26, 7.3, 5, 1.97
    port_x, cell = b + w + 3, 0.6
    csx.AddMaterial("board", epsilon=3).AddBox([0, 0, 0], [length, width, height])
    metal = csx.AddMetal("metal")
    ground = [(0, b, 0, width), (b, b + s2, s1, width), (b + w, b + s2, 0, s1 - w), (b + s2, length / 2, 0, width)]
    ports = []
    for port, mirror in enumerate((lambda x: x, lambda x: length - x)):
        for left, right, low, high in ground:
            metal.AddBox([mirror(left), low, 0], [mirror(right), high, 0], priority=10)
        start, stop = [mirror(port_x), d - feed / 2, 0], [mirror(port_x), d + feed / 2, height]
        metal.AddBox([mirror(0), start[1], height], stop, priority=10)
        ports.append(fdtd.AddLumpedPort(port + 1, 50, start, stop, "z", 1 - port, priority=5))

    def thirds(edge, outward):
        """A line a third of a cell inside a metal edge, and one two thirds outside."""
        return [edge - outward * cell / 3, edge + outward * 2 * cell / 3]

    xs = [*thirds(0, -1), *thirds(b, 1), *thirds(b + w, -1), port_x, *thirds(b + s2, -1)]
    ys = [*thirds(0, -1), *thirds(d - feed / 2, -1), *thirds(d + feed / 2, 1), d]
    ys += [*thirds(s1 - w, 1), *thirds(s1, -1), *thirds(width, 1)]
    grid.SetLines("x", graded([], xs + [length - x for x in xs], cell, 70))
    grid.SetLines("y", graded([], ys, cell, 70))
    grid.SetLines("z", graded([], [0, height / 2, height], height / 2, 70))
    return ports


def main(name, folder, threads):
    fdtd = openEMS(EndCriteria=1e-4)
    fdtd.SetGaussExcite(800e6, 500e6)
    fdtd.SetBoundaryCond([f"PML_{ABSORBER_CELLS}"] * 6)
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    ports = {"monopoles": monopoles, "slots": slots}[name](fdtd, csx, grid)
    box = fdtd.CreateNF2FFBox(frequency=FREQUENCIES, opt_resolution=[30] * 3)
    fdtd.Run(folder, cleanup=True, verbose=0, numThreads=int(threads))
    for port in ports:
        port.CalcPort(folder, FREQUENCIES)
    box.CalcNF2FF(folder, FREQUENCIES, np.arange(0, 181, 10), np.arange(0, 360, 10))
    s11, s21 = (np.abs(port.uf_ref / ports[0].uf_inc).tolist() for port in ports)
    cells = int(np.prod([grid.GetQtyLines(axis) for axis in "xyz"]))
    with open(f"{folder}/result.json", "w") as file:
        json.dump({"s11": s11, "s21": s21, "cells": cells}, file)


main(*sys.argv[1:])

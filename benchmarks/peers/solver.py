"""Times a nominal problem by tangent cuts on HiGHS, and by CVXPY with Clarabel."""

import json
import statistics
import sys
import time
from pathlib import Path

import cvxpy as cp
import numpy as np
from scipy import sparse
from scipy.optimize import linprog

GAP = 1e-6


def conservation(problem):
    """Returns km, A and b over the variables [flows, supply, occupied], with A x = b."""
    slots = problem["slots"]
    count = len(slots)
    blocks = [[None] * (3 * count) for _ in range(3 * count)]
    km, limits = [], []
    for k, slot in enumerate(slots):
        distance = np.array(slot["distanceKm"])
        identity = sparse.identity(len(distance), format="csc")
        origin, destination = np.nonzero(distance <= slot["maxMoveKm"])
        km.append(distance[origin, destination])
        sent, received, carried = blocks[3 * k : 3 * k + 3]
        sent[k] = identity[:, origin]
        received[k], received[count + k] = identity[:, destination], -identity
        carried[2 * count + k] = identity
        zeros = np.zeros(len(distance))
        limits += [zeros] * 3 if k else [problem["vacant"], zeros, problem["occupied"]]
        if k:
            shares = {n: -sparse.csc_array(m).T for n, m in slots[k - 1]["transition"].items()}
            sent[count + k - 1] = shares["vacantToVacant"]
            sent[2 * count + k - 1] = shares["occupiedToVacant"]
            carried[count + k - 1] = shares["vacantToOccupied"]
            carried[2 * count + k - 1] = shares["occupiedToOccupied"]
    return np.concatenate(km), sparse.bmat(blocks, format="csr"), np.concatenate(limits)


def tangent_cuts(problem):
    """Adds a tangent at each region's supply every round, until the gap closes."""
    km, rows, limits = conservation(problem)
    alpha, penalty = problem["alpha"], problem["shortfallPenalty"]
    stake = problem["beta"] * np.array(problem["demand"]["mean"])
    size, arcs = len(stake), len(km)
    # After the flows, supply and occupied come the shortfall and the weighted imbalance.
    cost = np.concatenate([km, np.zeros(2 * size), np.full(size, penalty), np.ones(size)])
    equal = sparse.hstack([rows, sparse.csr_array((len(limits), 2 * size))])
    identity = sparse.identity(size)
    none = sparse.csr_array((size, size))
    no_arcs = sparse.csr_array((size, arcs))
    cuts = [sparse.hstack([no_arcs, -identity, none, -identity, none])]
    bounds = [-np.ones(size)]
    points = [np.full(size, level) for level in (1.0, 10.0, 100.0, 1000.0)]
    best = np.inf
    while True:
        for level in points:
            slope = sparse.diags(-alpha * stake * level ** (-alpha - 1))
            cuts.append(sparse.hstack([no_arcs, slope, none, slope, -identity]))
            bounds.append(-(1 + alpha) * stake * level**-alpha)
        answer = linprog(cost, sparse.vstack(cuts), np.concatenate(bounds), equal, limits)
        supply = answer.x[arcs : arcs + size]
        points = [np.maximum(supply, 1)]
        lacking = penalty * np.maximum(1 - supply, 0).sum()
        best = min(best, km @ answer.x[:arcs] + lacking + stake @ points[0] ** -alpha)
        if best - answer.fun <= GAP * best:
            return best


def conic(problem):
    """States the problem in CVXPY; the time includes its compilation."""
    km, rows, limits = conservation(problem)
    stake = problem["beta"] * np.array(problem["demand"]["mean"])
    size, arcs = len(stake), len(km)
    values = cp.Variable(rows.shape[1], nonneg=True)
    shortfall = cp.Variable(size, nonneg=True)
    level = values[arcs : arcs + size] + shortfall
    cost = (
        km @ values[:arcs]
        + problem["shortfallPenalty"] * cp.sum(shortfall)
        + stake @ cp.power(level, -problem["alpha"])
    )
    model = cp.Problem(cp.Minimize(cost), [rows @ values == limits, level >= 1])
    return model.solve(solver=cp.CLARABEL)


def main():
    problem = json.loads(Path(sys.argv[1]).read_text())
    for name, solve in [("tangent cuts on HiGHS", tangent_cuts), ("CVXPY with Clarabel", conic)]:
        times = []
        for _ in range(5):
            start = time.perf_counter()
            cost = solve(problem)
            times.append(time.perf_counter() - start)
        print(f"{name}: median {1000 * statistics.median(times):.0f} ms, cost {cost:.2f}")


if __name__ == "__main__":
    main()

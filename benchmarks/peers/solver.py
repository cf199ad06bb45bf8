"""Times nominal problems by tangent cuts on HiGHS, and by CVXPY with Clarabel."""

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
# The warm-up and the timed runs each last this long, as ours do.
PHASE_SECONDS = 3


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
            return best, 0


def conic(problem):
    """States the problem in CVXPY. Returns the cost, and the seconds outside the solver."""
    start = time.perf_counter()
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
    value = model.solve(solver=cp.CLARABEL, tol_gap_rel=GAP)
    return value, time.perf_counter() - start - model.solver_stats.solve_time


def repeated(solve, problem):
    """Results of solving again and again for some seconds, and at least once."""
    results, end = [], time.perf_counter() + PHASE_SECONDS
    while not results or time.perf_counter() < end:
        start = time.perf_counter()
        cost, compile_seconds = solve(problem)
        results.append((time.perf_counter() - start - compile_seconds, compile_seconds, cost))
    return results


def main():
    for file in map(Path, sys.argv[1:]):
        problem = json.loads(file.read_text())
        for name, solve in [("HiGHS, tangent cuts", tangent_cuts), ("CVXPY, Clarabel", conic)]:
            warm_up = repeated(solve, problem)
            # A solve that outlasts a whole phase gains nothing from a warm-up.
            results = repeated(solve, problem) if len(warm_up) > 1 else warm_up
            seconds, compiling, cost = map(statistics.median, zip(*results, strict=True))
            print(
                f"{file.name}: {name}, median {1000 * seconds:.0f} ms"
                f" and {1000 * compiling:.0f} ms to compile, cost {cost:.2f}"
            )


if __name__ == "__main__":
    main()

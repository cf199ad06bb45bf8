"""Times the four thresholds in NumPy, by the same shortcuts as ours, with a window on each core."""

import os
import time
from multiprocessing import Pool

import numpy as np
from scipy import linalg

WINDOWS, REPLICATES, DAYS, SIZE = 48, 1000, 1000, 200


def thresholds(seed):
    random = np.random.default_rng(seed)
    days = 100 + 10 * random.normal(size=(DAYS, 1)) + 10 * random.normal(size=(DAYS, SIZE))
    centred = days - days.mean(axis=0)
    covariance = centred.T @ centred / DAYS
    whitened = centred @ np.linalg.inv(np.linalg.cholesky(covariance)).T
    weights = random.multinomial(DAYS, np.full(DAYS, 1 / DAYS), size=REPLICATES) / DAYS
    excess = weights - 1 / DAYS
    shifts = excess @ centred
    squares = np.sum(shifts**2, axis=1)
    terms = excess @ (centred @ centred.T) ** 2 - 2 * (shifts @ centred.T) ** 2
    single = whitened.astype(np.float32)
    found = [
        np.sqrt(squares),
        np.sqrt(np.sum(excess * terms, axis=1) + squares**2),
        np.sum((excess @ whitened) ** 2, axis=1),
        [largest_eigenvalue(single, row.astype(np.float32)) for row in weights],
    ]
    return np.quantile(found, 0.9, axis=1)


def largest_eigenvalue(days, weights):
    drawn = days[weights > 0] * np.sqrt(weights[weights > 0])[:, None]
    last = [SIZE - 1, SIZE - 1]
    return linalg.eigvalsh(drawn.T @ drawn, subset_by_index=last, check_finite=False)[0]


def main():
    cores = os.cpu_count()
    start = time.perf_counter()
    with Pool(cores) as pool:
        found = pool.map(thresholds, range(2 * cores))
    seconds = (time.perf_counter() - start) * WINDOWS / len(found)
    print(f"NumPy: {seconds:.0f} s, scaled from {len(found)} windows; thresholds {found[0]}")


if __name__ == "__main__":
    main()

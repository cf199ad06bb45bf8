"""Times the four thresholds in NumPy, a covariance per replicate, with a window on each core."""

import os
import time
from multiprocessing import Pool

import numpy as np

WINDOWS, REPLICATES, DAYS, SIZE = 48, 1000, 1000, 200


def thresholds(seed):
    random = np.random.default_rng(seed)
    days = 100 + 10 * random.normal(size=(DAYS, 1)) + 10 * random.normal(size=(DAYS, SIZE))
    centred = days - days.mean(axis=0)
    covariance = centred.T @ centred / DAYS
    whiten = np.linalg.inv(np.linalg.cholesky(covariance))
    found = []
    for counts in random.multinomial(DAYS, np.full(DAYS, 1 / DAYS), size=REPLICATES):
        drawn = centred[counts > 0] * np.sqrt(counts[counts > 0] / DAYS)[:, None]
        shift = counts @ centred / DAYS
        second = drawn.T @ drawn
        found.append(
            [
                np.linalg.norm(shift),
                np.linalg.norm(second - np.outer(shift, shift) - covariance),
                np.sum((whiten @ shift) ** 2),
                np.linalg.eigvalsh(whiten @ second @ whiten.T)[-1],
            ]
        )
    return np.quantile(found, 0.9, axis=0)


def main():
    cores = os.cpu_count()
    start = time.perf_counter()
    with Pool(cores) as pool:
        found = pool.map(thresholds, range(2 * cores))
    seconds = (time.perf_counter() - start) * WINDOWS / len(found)
    print(f"NumPy: {seconds:.0f} s, scaled from {len(found)} windows; thresholds {found[0]}")


if __name__ == "__main__":
    main()

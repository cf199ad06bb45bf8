"""Writes seeded balancing problems of 50 and of 260 regions. Argument: FOLDER."""

import json
import sys
from pathlib import Path

import numpy as np

SLOTS, DAYS, ALPHA, BETA = 4, 35, 0.1, 40.0
# Regions, the city's width and length in km, its vehicles, and its pickups in a slot.
CITIES = {"city": (50, 4, 16, 10_000, 9_000), "metropolis": (260, 30, 36, 25_000, 18_000)}


def shares(weights):
    return weights / weights.sum(axis=-1, keepdims=True)


def transition(distance_km, popularity, hired):
    """Vehicles that are not hired stay, and riders go to places that are near and popular."""
    ends = shares(popularity * np.exp(-distance_km / 2.5))
    stay = np.diag(1 - hired)
    return {
        "vacantToVacant": stay + 0.55 * hired[:, None] * ends,
        "vacantToOccupied": 0.45 * hired[:, None] * ends,
        "occupiedToVacant": 0.6 * ends,
        "occupiedToOccupied": 0.4 * ends,
    }


def demand_sets(days):
    mean, covariance = days.mean(axis=0), np.cov(days.T, bias=True)
    bounds = {"lower": days.min(axis=0), "upper": days.max(axis=0)}
    shrunk = 0.7 * covariance + 0.3 * np.diag(covariance).mean() * np.eye(len(mean))
    cone = {
        "gamma1": np.sqrt(2 * np.trace(covariance) / DAYS),
        "gamma2": 0.5 * np.linalg.norm(covariance),
        "epsilon": 0.25,
    }
    return {
        "nominal": {"mean": mean},
        "box": bounds,
        "soc": {"mean": mean, "covariance": covariance, **cone},
        "dro": {"mean": mean, "covariance": shrunk, "gamma1": 2.0, "gamma2": 5.0, **bounds},
    }


def problems(regions, width_km, length_km, vehicles, pickups):
    random = np.random.default_rng(regions)
    places = random.triangular(-0.5, 0, 0.5, size=(regions, 2)) * [width_km, length_km]
    distance_km = np.abs(places[:, None] - places[None]).sum(axis=2)
    central = np.exp(-np.abs(places).sum(axis=1) / 10)
    popularity = shares(central * random.lognormal(0, 0.7, regions))

    def spread(*shape):
        return shares(popularity * random.lognormal(0, 0.4, (*shape, regions)))

    usual = pickups * spread(SLOTS).ravel()
    days = random.poisson(usual * random.lognormal(0, 0.1, (DAYS, 1))).astype(float)
    slots = [{"distanceKm": distance_km, "maxMoveKm": 4.0} for _ in range(SLOTS)]
    for slot in slots[:-1]:
        slot["transition"] = transition(distance_km, spread(), random.uniform(0.4, 0.9, regions))
    common = {
        "alpha": ALPHA,
        "beta": BETA,
        "shortfallPenalty": 3 * ALPHA * BETA * days.max(),
        "vacant": random.multinomial(int(0.6 * vehicles), spread()),
        "occupied": random.multinomial(int(0.4 * vehicles), spread()),
        "slots": slots,
    }
    for kind, fields in demand_sets(days).items():
        yield kind, {**common, "demand": {"kind": kind, **fields}}


def main():
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name, city in CITIES.items():
        for kind, problem in problems(*city):
            text = json.dumps(problem, default=lambda array: array.tolist())
            (folder / f"{name}-{kind}.json").write_text(text)


if __name__ == "__main__":
    main()

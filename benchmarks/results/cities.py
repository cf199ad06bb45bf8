"""Makes the wide cities' tables of docs/results.md. Arguments: DISPATCH DATA SCRATCH [TABLE...]."""

import sys
from functools import cache
from itertools import pairwise
from pathlib import Path

from stores import Store, print_tables, table

DISPATCH, DATA, SCRATCH = sys.argv[1], Path(sys.argv[2]).resolve(), Path(sys.argv[3]).resolve()
ZONES = DATA / "geo/taxi_zones.geojson"
CHICAGO = ["--conf=realistic", "fleet.shifts=none", "fleet.size=6000"]
RIVALS = "nominal,soc,rhc,min-cost-flow,adaptive,reactive"


def built(name, inputs, *options):
    """A store and its conf, which `init` writes with no setting but the given ones."""
    store, conf = Store(DISPATCH, SCRATCH / name), SCRATCH / f"{name}.conf"
    if not store.folder.exists():
        store.run("init", *inputs, *options, "sets.replicates=20", f"--out={conf}", "--force")
        store.run("ingest", f"--conf={conf}", *inputs).run("build", f"--conf={conf}")
    return store, f"--conf={conf}"


@cache
def chicago():
    areas = f"--zones={DATA / 'geo/chicago-community-areas.geojson'}"
    months = [DATA / "chicago-zone-counts/2023-0[3-6].parquet"]
    return built("chicago", months, areas, "split.test-from=2023-06-01", "fleet.speed-kmh=25")


def points(store, options, policies, eagerness):
    sql = "SELECT empty_km_per_trip, mean_delay_s, policy FROM sweep_metrics ORDER BY 1"
    settings = [*options, f"policies={policies}", "sweep.true-demand=false"]
    return store.run("sweep", "extras.eagerness", eagerness, *settings).rows(sql)


def delay_at(curve, km):
    """The curve's least delay for no more km; None below its range."""
    within = [delay for driven, delay, _ in curve if driven <= km]
    for (low, slow, _), (high, quick, _) in pairwise(curve):
        if low <= km <= high:
            within.append(slow + (quick - slow) * (km - low) / (high - low))
    return min(within, default=None)


def equal_km(store, options, rivals=RIVALS, eagerness="1,4,16", own="0.25,0.5,0.75,1,2,4"):
    """Each rival's points, beside the delay of `shortfall` for no more km."""
    curve = points(store, options, "shortfall", own)
    rows = [["`shortfall`", f"{km:.3f}", f"{delay:.1f}", ""] for km, delay, _ in curve]
    for km, delay, policy in points(store, options, rivals, eagerness):
        least = delay_at(curve, km)
        rows.append([f"`{policy}`", f"{km:.3f}", f"{delay:.1f}", f"{least:.1f}" if least else ""])
    table(["Policy", "Empty km a trip", "Delay, s", "That of `shortfall`"], rows)


def chicago_curves():
    store, conf = chicago()
    equal_km(store, [conf, *CHICAGO, "replay.days=1"])


def san_francisco():
    store, conf = built("san-francisco", [DATA / "sf-traces", DATA / "sf-traces-rest"])
    equal_km(store, [conf, "replay.days=1"])


def five_boroughs():
    trips = SCRATCH / "five-boroughs-trips"
    sizes = ["--trips=4200000", "--days=21", "--format=parquet"]
    Store(DISPATCH, SCRATCH / "five").run("generate", *sizes, "--zones", ZONES, "--out", trips)
    store, conf = built("five", [trips], f"--zones={ZONES}")
    equal_km(store, [conf, "replay.days=1"], "nominal,soc,min-cost-flow,adaptive", "4", "1,3")


TABLES = {
    "chicago": chicago_curves,
    "san-francisco": san_francisco,
    "five-boroughs": five_boroughs,
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[4:], SCRATCH)

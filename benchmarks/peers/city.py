"""Times 60 generated days of a city of zones, beside DuckDB. Arguments: DISPATCH SCRATCH ZONES."""

import shutil
import sys
import time
from pathlib import Path

import duckdb
from commands import timed

SLOT = "(hour({0}) * 60 + minute({0})) // 30"


def duckdb_seconds(trips, scratch):
    """Copies the trips, and groups the copy into the counts of `demand` and `od_counts`."""
    peer = duckdb.connect()
    peer.execute("SET enable_progress_bar = false")
    copy = scratch / "duckdb-trips.parquet"

    def counts(moment, places):
        return f"SELECT {moment}::DATE, {SLOT.format(moment)}, {places}, count(*) FROM '{copy}'"

    columns = "* EXCLUDE (hvfhs_license_num, dispatching_base_num)"
    queries = {
        copy: f"SELECT {columns} FROM '{trips}/*.parquet'",
        scratch / "duckdb-pickups.parquet": counts("pickup_datetime", "PULocationID"),
        scratch / "duckdb-dropoffs.parquet": counts("dropoff_datetime", "DOLocationID"),
        scratch / "duckdb-pairs.parquet": counts("pickup_datetime", "PULocationID, DOLocationID"),
    }
    start = time.perf_counter()
    for target, query in queries.items():
        grouping = "" if target == copy else "GROUP BY ALL"
        peer.execute(f"COPY ({query} {grouping}) TO '{target}' (COMPRESSION zstd)")
    return time.perf_counter() - start


def print_decisions(store):
    medians = duckdb.sql(
        f"SELECT policy, median(solve_ms) FROM '{store}/tables/*/dispatch_metrics/*.parquet'"
        " GROUP BY policy ORDER BY policy"
    )
    for policy, millis in medians.fetchall():
        print(f"== a decision of {policy}: {millis:.0f} ms", flush=True)


def main():
    dispatch, scratch, zones = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]).resolve()
    trips, store = scratch / "city", scratch / "city-store"
    if not trips.exists():
        sizes = ["--trips=36000000", "--days=60", "--format=parquet"]
        timed("generate", dispatch, "generate", *sizes, "--zones", zones, "--out", trips)
    regions = ["regions.scheme=zones", f"regions.zones-file={zones}", "regions.boroughs=[]"]

    def command(name, settings, *inputs):
        options = [f"--set={setting}" for setting in settings]
        return timed(name, dispatch, name, "--store", store, *options, *inputs)

    shutil.rmtree(store, ignore_errors=True)
    ours = command("ingest", [], trips)
    ours += command("build", [*regions, "horizon=1", "sets.replicates=10"])
    theirs = duckdb_seconds(trips, scratch)
    print(f"== both: {ours:.1f} s; DuckDB: {theirs:.1f} s; ratio {ours / theirs:.2f}", flush=True)
    shutil.rmtree(store)
    command("run", regions, trips)
    print_decisions(store)
    command("replay", ["replay.days=1"])


if __name__ == "__main__":
    main()

"""Times 60 generated days of a city, beside DuckDB and Spark SQL.

Arguments: DISPATCH SCRATCH ZONES.
"""

import shutil
import subprocess
import sys
import time
from pathlib import Path

import city_sql
import duckdb
from commands import timed

SMALL_SETS = ["horizon=1", "sets.replicates=10", "forecast.model=mean"]
LONG_REACH = ["max-move-km=60", "policies=nominal,dro", "evaluate.hours=18-19"]


def duckdb_seconds(trips, scratch):
    scratch.mkdir(exist_ok=True)
    peer = duckdb.connect()
    peer.execute("SET enable_progress_bar = false")
    start = time.perf_counter()
    for target, query in city_sql.queries(trips, scratch, lambda path: f"'{path}'").items():
        peer.execute(f"COPY ({query}) TO '{target}' (COMPRESSION zstd)")
    return time.perf_counter() - start


def spark_sql_seconds(trips, scratch):
    """With Spark's start. `timed` would miss the CPU time of the JVM that PySpark starts."""
    start = time.perf_counter()
    subprocess.run([sys.executable, city_sql.__file__, trips, scratch], check=True)
    return time.perf_counter() - start


def print_decisions(store):
    views = duckdb.connect().execute((store / "views.sql").read_text())
    times = "SELECT policy, median(solve_ms), avg(solve_ms) FROM dispatch_metrics"
    for policy, median, mean in views.execute(f"{times} GROUP BY 1 ORDER BY 1").fetchall():
        print(f"== a decision of {policy}: median {median:.0f} ms, mean {mean:.0f}", flush=True)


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
    ours += command("build", [*regions, *SMALL_SETS])
    theirs = duckdb_seconds(trips, scratch / "duckdb")
    print(f"== both: {ours:.1f} s; DuckDB: {theirs:.1f} s; ratio {ours / theirs:.2f}", flush=True)
    print(f"== Spark SQL: {spark_sql_seconds(trips, scratch / 'spark-sql'):.1f} s", flush=True)
    shutil.rmtree(store)
    command("run", regions, trips)
    print_decisions(store)
    command("replay", ["replay.days=1", "policies=nominal"])
    command("evaluate", LONG_REACH)
    print_decisions(store)


if __name__ == "__main__":
    main()

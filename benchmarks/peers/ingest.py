"""Times `ingest` and DuckDB's copy of eight columns. Arguments: DISPATCH SCRATCH [TRIPS]."""

import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

import duckdb

COLUMNS = """medallion, pickup_datetime, dropoff_datetime, passenger_count,
    pickup_longitude, pickup_latitude, dropoff_longitude, dropoff_latitude"""


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main():
    dispatch, scratch = sys.argv[1], Path(sys.argv[2])
    trips = int(sys.argv[3]) if len(sys.argv) > 3 else 20_000_000
    files, store, copy = scratch / f"csv-{trips}", scratch / "store", scratch / "copy.parquet"
    if not files.exists():
        # At New York's density, 20 million trips are 24 days of one large file.
        days = str(max(1, trips * 24 // 20_000_000))
        generate = ["generate", "--trips", str(trips), "--days", days, "--out", files]
        subprocess.run([dispatch, *generate], check=True, capture_output=True)
    ingest = [dispatch, "ingest", "--store", store, files]
    peer = duckdb.connect()
    peer.execute("SET enable_progress_bar = false")
    statement = f"COPY (SELECT {COLUMNS} FROM '{files}/*.csv') TO '{copy}'"
    ours, theirs = [], []
    for _ in range(3 if trips <= 20_000_000 else 1):
        ours.append(seconds(lambda: subprocess.run(ingest, check=True, capture_output=True)))
        shutil.rmtree(store)
        theirs.append(seconds(lambda: peer.execute(statement)))
        copy.unlink()
    ours, theirs = statistics.median(ours), statistics.median(theirs)
    print(f"{trips:,} trips: ingest {ours:.1f} s, DuckDB {theirs:.1f} s, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()

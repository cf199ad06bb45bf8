"""Times `ingest` beside DuckDB's copy of the same columns, and compares their sizes.

Arguments: DISPATCH SCRATCH [TRIPS | FILE]. A number of trips is generated as CSV.
"""

import re
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

import duckdb

# The columns that `ingest` keeps, in the layouts of the TLC and of counts.
KEPT = re.compile(
    r"medallion|passenger_count|slot_start|trips|(pu|do)locationid"
    r"|(.pep_)?(pickup|dropoff)_(datetime|longitude|latitude|zone)",
    re.IGNORECASE,
)


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def generated(dispatch, scratch, trips):
    folder = scratch / f"csv-{trips}"
    if not folder.exists():
        # At New York's density, 20 million trips are 24 days of one large file.
        days = str(max(1, trips * 24 // 20_000_000))
        generate = ["generate", "--trips", str(trips), "--days", days, "--out", folder]
        subprocess.run([dispatch, *generate], check=True, capture_output=True)
    return f"{folder}/*.csv"


def main():
    dispatch, scratch = sys.argv[1], Path(sys.argv[2])
    source = sys.argv[3] if len(sys.argv) > 3 else "20000000"
    files = generated(dispatch, scratch, int(source)) if source.isdigit() else source
    store, copy = scratch / "store", scratch / "copy.parquet"
    peer = duckdb.connect()
    peer.execute("SET enable_progress_bar = false")
    columns = ", ".join(filter(KEPT.fullmatch, peer.sql(f"FROM '{files}'").columns))
    ingest = [dispatch, "ingest", "--store", store, files]
    times, sizes = {"ingest": [], "zstd": [], "snappy": []}, {}
    for _ in range(1 if source.isdigit() and int(source) > 20_000_000 else 3):
        times["ingest"].append(
            seconds(lambda: subprocess.run(ingest, check=True, capture_output=True))
        )
        sizes["ingest"] = sum(file.stat().st_size for file in store.glob("tables/*/trips/*"))
        shutil.rmtree(store)
        for codec in ("zstd", "snappy"):
            sql = f"COPY (SELECT {columns} FROM '{files}') TO '{copy}' (COMPRESSION {codec})"
            times[codec].append(seconds(lambda sql=sql: peer.execute(sql)))
            sizes[codec] = copy.stat().st_size
            copy.unlink()
    ours = statistics.median(times["ingest"])
    print(f"ingest: {ours:.1f} s, {sizes['ingest'] / 1e6:.2f} MB")
    for codec in ("zstd", "snappy"):
        theirs = statistics.median(times[codec])
        print(
            f"DuckDB with {codec}: {theirs:.1f} s, {sizes[codec] / 1e6:.2f} MB; ours over theirs:"
            f" {ours / theirs:.2f} in time, {sizes['ingest'] / sizes[codec]:.2f} in size"
        )


if __name__ == "__main__":
    main()

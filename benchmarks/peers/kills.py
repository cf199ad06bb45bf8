"""Kills `nightly` at random moments while DuckDB reads. Arguments: DISPATCH SCRATCH [KILLS].

A read is torn if it fails, or if its tables disagree or hold part of a day. Rows are lost if a read
has fewer trips than an earlier one, or if the last tables differ from a build from scratch.
"""

import contextlib
import random
import re
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import duckdb

FIRST_DAYS = 14
SETTINGS = ["--set=slot-minutes=240", "--set=horizon=1", "--set=sets.replicates=20"]
TOTALS = """SELECT (SELECT count(*) FROM trips), (SELECT sum(pickups) FROM demand),
    (SELECT sum(trips) FROM ingest_files), (SELECT count(*) FROM uncertainty_sets)"""


@contextlib.contextmanager
def opened(store):
    with duckdb.connect() as connection:
        connection.execute((store / "views.sql").read_text(encoding="utf-8"))
        yield connection


class Reader(threading.Thread):
    def __init__(self, store, whole_days):
        super().__init__(daemon=True)
        self.store, self.whole_days = store, whole_days
        self.done = threading.Event()
        self.reads = self.torn = self.lost = self.most = 0

    def run(self):
        while not self.done.wait(0.1):
            self.reads += 1
            try:
                with opened(self.store) as connection:
                    trips, pickups, ingested, sets = connection.sql(TOTALS).fetchall()[0]
            except (duckdb.Error, OSError):
                self.torn += 1
                continue
            self.torn += not (trips == pickups == ingested and trips in self.whole_days and sets)
            self.lost += max(0, self.most - trips)
            self.most = max(self.most, trips)


# These tell of the runs themselves, and so differ from those of a build from scratch.
RECORDS = re.compile(r"drift|nightly_metrics|runs|run_settings|.*_history")


def digests(store):
    with opened(store) as connection:
        names = [name for (name,) in connection.sql("SHOW TABLES").fetchall()]
        tables = [name for name in names if not RECORDS.fullmatch(name)]
        digest = "SELECT count(*), sum(hash(t)) FROM {} t"
        return {name: connection.sql(digest.format(name)).fetchall() for name in tables}


def split_by_day(generated, folder):
    """Writes a file a day, and returns each with its number of trips."""
    duckdb.sql(f"CREATE TABLE raw AS SELECT *, pickup_datetime::DATE d FROM '{generated}/*.csv'")
    days = []
    for day, trips in duckdb.sql("SELECT d, count(*) FROM raw GROUP BY d ORDER BY d").fetchall():
        duckdb.sql(f"COPY (FROM raw WHERE d = '{day}') TO '{folder}/{day}.parquet'")
        days.append((folder / f"{day}.parquet", trips))
    return days


def main():
    dispatch, scratch = sys.argv[1], Path(sys.argv[2]) / "kills"
    kills = int(sys.argv[3]) if len(sys.argv) > 3 else 100
    shutil.rmtree(scratch, ignore_errors=True)
    inputs, store, generated = scratch / "inputs", scratch / "store", scratch / "generated"
    inputs.mkdir(parents=True)

    def run(*words):
        subprocess.run([dispatch, *map(str, words)], check=True, capture_output=True)

    count = FIRST_DAYS + 2 * kills
    run("generate", "--trips", 1000 * count, "--days", count, "--out", generated)
    days = split_by_day(generated, scratch)
    whole_days = {sum(trips for _, trips in days[:end]) for end in range(1, len(days) + 1)}
    waiting = [file for file, _ in days]
    for _ in range(FIRST_DAYS):
        shutil.move(waiting.pop(0), inputs)
    night = ["nightly", "--store", store, *SETTINGS, inputs]
    start = time.perf_counter()
    run(*night)
    night_seconds = time.perf_counter() - start

    reader = Reader(store, whole_days)
    reader.start()
    draws = random.Random(1)
    killed = failed = after_claim = 0
    while killed < kills and waiting:
        shutil.move(waiting.pop(0), inputs)
        runs = len(list(store.glob("runs/*.json")))
        start = time.perf_counter()
        with subprocess.Popen([dispatch, *night], stderr=subprocess.DEVNULL) as process:
            # The commit takes a moment of a night, so a third of the kills wait for its first file.
            aimed = draws.random() < 1 / 3
            deadline = start + (600 if aimed else draws.uniform(0, 1.2 * night_seconds))
            entries = set((store / "runs").iterdir())
            while process.poll() is None and time.perf_counter() < deadline:
                if aimed and set((store / "runs").iterdir()) != entries:
                    time.sleep(draws.uniform(0, 0.05))
                    break
                time.sleep(0.002)
            if process.poll() is None:
                process.kill()
                killed += 1
                after_claim += len(list(store.glob("runs/*.json"))) > runs
            else:
                failed += process.returncode != 0
            if aimed:
                night_seconds = time.perf_counter() - start
    run(*night)
    reader.done.set()
    reader.join()

    fresh = scratch / "fresh"
    run("ingest", "--store", fresh, inputs)
    run("build", "--store", fresh, *SETTINGS, "--set=split.test-from=none")
    ours, expected = digests(store), digests(fresh)
    differing = [name for name in expected if ours.get(name) != expected[name]]
    lost = reader.lost + expected["trips"][0][0] - ours["trips"][0][0]
    print(f"{killed} kills, {after_claim} of them after the manifest; {failed} other nights failed")
    print(f"{reader.reads} reads, {reader.torn} torn; {lost} rows lost")
    print(f"Tables that differ from a build from scratch: {differing}")
    sys.exit(bool(reader.torn or lost or differing or failed))


if __name__ == "__main__":
    main()

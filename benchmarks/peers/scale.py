"""Times `run` and `nightly` on four generated years. Arguments: DISPATCH SCRATCH [TRIPS]."""

import datetime
import resource
import subprocess
import sys
import time
from pathlib import Path

DAYS = 1461
FIRST_DATE = datetime.date(2010, 1, 1)


def main():
    dispatch, scratch = sys.argv[1], Path(sys.argv[2])
    trips = int(sys.argv[3]) if len(sys.argv) > 3 else 700_000_000
    years, store = scratch / "years", scratch / "years-store"

    def timed(label, *arguments):
        start = time.perf_counter()
        subprocess.run([dispatch, *map(str, arguments)], check=True)
        peak_gb = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6
        print(f"{label}: {time.perf_counter() - start:.0f} s; peak memory so far {peak_gb:.1f} GB")

    def generate(count, days, first, folder):
        sizes = ["--trips", count, "--days", days, "--from", first]
        timed("generate", "generate", *sizes, "--format", "parquet", "--out", folder)

    if not years.exists():
        generate(trips, DAYS, FIRST_DATE, years)
    timed(f"run on {trips:,} trips", "run", "--store", store, years)
    generate(trips // DAYS, 1, FIRST_DATE + datetime.timedelta(DAYS), scratch / "night")

    timed("nightly with one more day", "nightly", "--store", store, years, scratch / "night")
    timed("nightly with nothing new", "nightly", "--store", store, years, scratch / "night")


if __name__ == "__main__":
    main()

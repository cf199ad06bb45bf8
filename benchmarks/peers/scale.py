"""Times `run` and `nightly` on generated years. Arguments: DISPATCH SCRATCH [TRIPS [DAYS]]."""

import datetime
import shutil
import sys
from pathlib import Path

from commands import timed

FIRST_DATE = datetime.date(2010, 1, 1)


def main():
    dispatch, scratch = sys.argv[1], Path(sys.argv[2])
    trips = int(sys.argv[3]) if len(sys.argv) > 3 else 700_000_000
    days = int(sys.argv[4]) if len(sys.argv) > 4 else 1461
    years, night = scratch / f"trips-{trips}-{days}", scratch / "night"
    store = scratch / "years-store"

    def generate(count, length, first, folder):
        sizes = ["--trips", count, "--days", length, "--from", first]
        timed("generate", dispatch, "generate", *sizes, "--format", "parquet", "--out", folder)

    if not years.exists():
        generate(trips, days, FIRST_DATE, years)
    shutil.rmtree(store, ignore_errors=True)
    timed(f"run on {trips:,} trips of {days} days", dispatch, "run", "--store", store, years)
    generate(trips // days, 1, FIRST_DATE + datetime.timedelta(days), night)
    for label in ("nightly with one more day", "nightly with nothing new"):
        timed(label, dispatch, "nightly", "--store", store, years, night)


if __name__ == "__main__":
    main()

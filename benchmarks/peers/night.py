"""Times a night that adds the last day of Chicago's four years.

Arguments: DISPATCH DATA SCRATCH [OPTION...]. The options go to `nightly`.
"""

import shutil
import sys
from pathlib import Path

import duckdb
from commands import timed


def prepared(dispatch, data, scratch, *options):
    """Runs the first night, and returns the arguments of the next."""
    months = sorted((data / "chicago-zone-counts").glob("*.parquet"))
    parts = {"<": scratch / "december.parquet", ">=": scratch / "last-day.parquet"}
    store = scratch / "night-store"
    shutil.rmtree(store, ignore_errors=True)
    scratch.mkdir(parents=True, exist_ok=True)
    for test, file in parts.items():
        duckdb.sql(f"COPY (FROM '{months[-1]}' WHERE slot_start {test} '2023-12-31') TO '{file}'")
    areas = f"--set=regions.zones-file={data / 'geo/chicago-community-areas.geojson'}"
    night = ["nightly", "--store", store, "--conf=chicago-areas", areas, *options]
    timed("the first night", dispatch, *night, *months[:-1], parts["<"])
    return [*night, *months[:-1], *parts.values()]


if __name__ == "__main__":
    folders = (Path(word).resolve() for word in sys.argv[2:4])
    timed("one more day", sys.argv[1], *prepared(sys.argv[1], *folders, *sys.argv[4:]))

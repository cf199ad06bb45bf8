"""Times whole commands with our own code, and with a library in its place.

Arguments: ROOT DATA SCRATCH [PART...]. The stand-ins are in benchmarks/src/peer-PART.
"""

import math
import random
import shutil
import subprocess
import sys
from pathlib import Path

import night
from commands import timed

ROOT, DATA, SCRATCH = (Path(word).resolve() for word in sys.argv[1:4])
FINE_GRID = ["regions.grid.columns=19", "regions.grid.rows=50", "slot-minutes=60", "horizon=2"]
FEW_SETS = ["sets.kinds=[box]", "sets.replicates=10", "sets.min-days=2"]


def release(name):
    """A copy of the program, with the stand-ins of that name if there are any."""
    home = SCRATCH / name
    shutil.rmtree(home, ignore_errors=True)
    shutil.copytree(ROOT / "bin", home / "bin")
    (home / "lib").mkdir()
    (home / "lib/spark").symlink_to(ROOT / "jobs/target/spark")
    jar = shutil.copy(ROOT / "jobs/target/dispatch-job.jar", home / "lib")
    if sources := list((ROOT / f"benchmarks/src/peer-{name}").rglob("*.java")):
        classes, classpath = home / "classes", f"{jar}:{home}/lib/spark/*"
        quietly("javac", "-proc:none", "-cp", classpath, "-d", classes, *sources)
        quietly("jar", "--update", "--file", jar, "-C", classes, ".")
    return home


def quietly(*command):
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)


def made(home, name, *options):
    folder = SCRATCH / name
    if not folder.exists():
        quietly(home / "bin/dispatch", "generate", *options, "--out", folder)
    return folder


def csv(home):
    trips = made(home, "csv-trips", "--trips=10000000", "--days=12")
    return ["ingest", "--store", home / "csv-store", trips]


def pages(home):
    """A night that adds the last day of Chicago's four years."""
    return night.prepared(home / "bin/dispatch", DATA, home)


def flow(home):
    """A plan for 7,000 vehicles, half of them vacant, on a grid of 950 cells."""
    store, fleet = SCRATCH / "fine-store", SCRATCH / "fleet.csv"
    if not store.exists():
        trips = made(home, "fine-trips", "--trips=2000000", "--days=10", "--format=parquet")
        settings = [f"--set={setting}" for setting in FINE_GRID + FEW_SETS]
        quietly(home / "bin/dispatch", "ingest", "--store", store, trips)
        quietly(home / "bin/dispatch", "build", "--store", store, *settings)
    draw, turn, lines = random.Random(1), math.radians(29), ["id,lon,lat,occupied,free_seats"]
    for number in range(7000):
        across_km, along_km = draw.uniform(0, 4), draw.uniform(0, 14.3)
        lon = -74.0405 + (across_km * math.cos(turn) + along_km * math.sin(turn)) / 84.3
        lat = 40.709 + (along_km * math.cos(turn) - across_km * math.sin(turn)) / 111.1
        lines.append(f"v{number},{lon:.6f},{lat:.6f},{number % 2},{4 - number % 2}")
    fleet.write_text("\n".join(lines) + "\n")
    return ["plan", "--store", store, "--at=2013-01-16T18:00", "--conf=realistic", fleet]


def main():
    for part in (csv, pages, flow):
        if part.__name__ in sys.argv[4:] or len(sys.argv) == 4:
            homes = [release("ours"), release(part.__name__)]
            commands = [[home / "bin/dispatch", *part(home)] for home in homes]
            ours, theirs = (timed(part.__name__, *command) for command in commands)
            print(f"== {part.__name__}: ours saves {1 - ours / theirs:.0%}", flush=True)


if __name__ == "__main__":
    main()

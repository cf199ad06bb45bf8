"""The store that DISPATCH_STORE names, through its views.sql."""

import os
import re
from pathlib import Path

import duckdb

FOLDER = Path(os.environ.get("DISPATCH_STORE", "../demo-store"))
COMMANDS = {
    "dispatch_metrics": "evaluate",
    "policy_summary": "evaluate",
    "replay_summary": "replay",
    "sweep_metrics": "sweep beta 10,20,40",
    "sweep_curves": "sweep extras.eagerness 0.5,1,2",
    "evaluate_sweep_metrics": "sweep --by evaluate epsilon 0.1,0.25,0.5",
    "policy_summary_history": "evaluate",
    "replay_hours": "replay",
    "replay_vehicles": "replay",
    "scenario_metrics": "replay --name base",
    "replay_regions": "replay",
    "replay_requests": "replay --set replay.details=true",
    "nightly_metrics": "nightly INPUT",
    "drift": "nightly INPUT",
}

_connection = duckdb.connect()
# The views name the place where the store was written, and this may be a copy.
_here = re.sub(r"[\[*?]", r"[\g<0>]", str(FOLDER.resolve())).replace("'", "''")
_connection.execute(
    re.sub(
        r"'.*(?=/tables/)",
        lambda _: "'" + _here,
        (FOLDER / "views.sql").read_text(encoding="utf-8"),
    )
)
if _connection.sql("SELECT bool_or(synthetic) FROM ingest_files").fetchall()[0][0]:
    print("This store holds synthetic trips.")


def has(table):
    """Whether the table is there. If not, prints the command that makes it."""
    present = (table,) in _connection.sql("SHOW TABLES").fetchall()
    if not present and os.environ.get("DISPATCH_NEEDS_TABLES"):
        raise LookupError(f"{FOLDER} lacks {table}, so this cell would go unchecked.")
    if not present:
        print(f"No {table} yet; run: bin/dispatch {COMMANDS.get(table, 'build')} --store {FOLDER}")
    return present


def query(sql):
    return _connection.sql(sql).df()

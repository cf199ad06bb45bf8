"""The store that DISPATCH_STORE names, through its views.sql."""

import os
from pathlib import Path

import duckdb

FOLDER = Path(os.environ.get("DISPATCH_STORE", "../demo-store"))
COMMANDS = {
    "dispatch_metrics": "evaluate",
    "policy_summary": "evaluate",
    "replay_summary": "replay",
    "sweep_metrics": "sweep beta 10,20,40",
    "drift": "nightly INPUT",
}

_connection = duckdb.connect()
_connection.execute((FOLDER / "views.sql").read_text())
if _connection.sql("SELECT bool_or(synthetic) FROM ingest_files").fetchall()[0][0]:
    print("This store holds synthetic trips.")


def has(table):
    """Whether the table is there. If not, prints the command that makes it."""
    present = (table,) in _connection.sql("SHOW TABLES").fetchall()
    if not present:
        print(f"No {table} yet; run: bin/dispatch {COMMANDS.get(table, 'build')} --store {FOLDER}")
    return present


def query(sql):
    return _connection.sql(sql).df()

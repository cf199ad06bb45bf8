"""Loads deploy/nightly_dag.py as Airflow does, and runs its tasks on a stand-in for the program."""

import os
import subprocess
import tempfile
from pathlib import Path

with tempfile.TemporaryDirectory() as home:
    # Airflow reads this when it is imported.
    os.environ["AIRFLOW_HOME"] = home
    from airflow.dag_processing.dagbag import DagBag
    from airflow.sdk.exceptions import AirflowFailException

    bag = DagBag(Path(__file__).parent.parent / "deploy/nightly_dag.py")
    assert not bag.import_errors, bag.import_errors
    tasks = {task.task_id: task for dag in bag.dags.values() for task in dag.tasks}
    assert tasks.keys() == {"nightly", "prune", "status"}, tasks
    assert tasks["prune"].upstream_task_ids == {"nightly"}

    program = Path(home, "dispatch")
    program.touch(0o700)
    for name, task in tasks.items():
        assert task.on_failure_callback, f"{name} has no alert"
        task.python_callable.__globals__["DISPATCH"] = program
        for code, expected in enumerate(
            [None, subprocess.CalledProcessError, AirflowFailException]
        ):
            program.write_text(f'#!/bin/sh\n[ "$1" = {name} ] && exit {code}\n')
            raised = None
            try:
                task.python_callable(*task.op_args)
            except Exception as fault:
                raised = type(fault)
            assert raised is expected, f"{name} raised {raised} on exit {code}"

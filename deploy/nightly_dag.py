"""The night for Airflow 3, with its alerts. Copy it to your DAGs, and edit the constants.

The store remembers settings, so give yours once, to a first night that you run by hand.
Mail goes through Airflow's connection smtp_default. For a cluster, set DISPATCH_SUBMIT on the
workers.
"""

import subprocess
from datetime import UTC, datetime, timedelta

from airflow.providers.smtp.notifications.smtp import SmtpNotifier
from airflow.sdk import DAG, task
from airflow.sdk.exceptions import AirflowFailException

DISPATCH = "/opt/dispatch/bin/dispatch"
STORE = "/srv/dispatch/store"
INPUTS = ["/srv/dispatch/trips"]
ALERT_TO = "oncall@example.org"

EXIT_BAD_INPUT = 2

SHARED = {
    "start_date": datetime(2025, 1, 1, tzinfo=UTC),
    # A night takes in everything that is new, so missed ones need no runs of their own.
    "catchup": False,
    "max_active_runs": 1,
    "default_args": {"on_failure_callback": SmtpNotifier(to=ALERT_TO)},
}


@task
def dispatch(command: str, *arguments: str) -> None:
    """Runs a command on the store, with its output in the task's log."""
    done = subprocess.run([DISPATCH, command, "--store", STORE, *arguments], check=False)
    if done.returncode == EXIT_BAD_INPUT:
        # Trying again would only delay the alert.
        raise AirflowFailException(f"The data or a setting stopped {command}; see the log.")
    done.check_returncode()


with DAG("dispatch_nightly", schedule="30 3 * * *", **SHARED):
    night = dispatch.override(task_id="nightly", retries=2, retry_delay=timedelta(minutes=15))
    night("nightly", *INPUTS) >> dispatch.override(task_id="prune")("prune", "--keep", "14")

# A night that hangs or never starts does not fail, so another DAG checks the age of the sets.
with DAG("dispatch_freshness", schedule="0 7 * * *", **SHARED):
    dispatch.override(task_id="status")("status", "--max-age-hours", "26")

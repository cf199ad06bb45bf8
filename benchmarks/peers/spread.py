"""Counts each stage's tasks as 200 cores would get them. Arguments: DISPATCH SCRATCH INPUT..."""

import json
import shutil
import sys
from collections import defaultdict
from pathlib import Path

from commands import timed


def main():
    dispatch, scratch, inputs = sys.argv[1], Path(sys.argv[2]).resolve(), sys.argv[3:]
    store, log = scratch / "spread-store", scratch / "spread-events"
    for folder in (store, log):
        shutil.rmtree(folder, ignore_errors=True)
    log.mkdir(parents=True)
    settings = {
        "default.parallelism": 200,
        "eventLog.enabled": "true",
        "eventLog.dir": log.as_uri(),
        "eventLog.compress": "false",
        "eventLog.rolling.enabled": "false",
    }
    options = [f"--set=spark.{key}={value}" for key, value in settings.items()]
    timed("run", dispatch, "run", "--store", store, *options, *inputs)

    names, millis = {}, defaultdict(list)
    for line in next(log.glob("local-*")).read_text().splitlines():
        event = json.loads(line)
        if event["Event"] == "SparkListenerStageCompleted":
            names[event["Stage Info"]["Stage ID"]] = event["Stage Info"]["Stage Name"]
        elif event["Event"] == "SparkListenerTaskEnd":
            millis[event["Stage ID"]].append(event["Task Metrics"]["Executor Run Time"])
    for stage, times in millis.items():
        total = max(1, sum(times))
        print(
            f"== {names[stage]}: {len(times)} tasks, {total / 1000:.0f} s in all,"
            f" the longest {max(times) / total:.1%}"
        )


if __name__ == "__main__":
    main()

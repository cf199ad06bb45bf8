"""Copies trips and counts them in SQL. Arguments, to do that in Spark: TRIPS SCRATCH."""

import sys
from pathlib import Path

COLUMNS = "pickup_datetime, dropoff_datetime, trip_time, PULocationID, DOLocationID"


def queries(trips, scratch, table):
    """Each file to write, with its query. `table` names Parquet files in the engine's dialect."""
    copy = scratch / "trips.parquet"

    def counts(moment, places):
        slot = f"floor((hour({moment}) * 60 + minute({moment})) / 30) AS slot"
        keys = f"CAST({moment} AS DATE) AS day, {slot}, {places}"
        return f"SELECT {keys}, count(*) AS trips FROM {table(copy)} GROUP BY ALL"

    return {
        copy: f"SELECT {COLUMNS} FROM {table(trips / '*.parquet')}",
        scratch / "pickups.parquet": counts("pickup_datetime", "PULocationID"),
        scratch / "dropoffs.parquet": counts("dropoff_datetime", "DOLocationID"),
        scratch / "pairs.parquet": counts("pickup_datetime", "PULocationID, DOLocationID"),
    }


def main():
    from pyspark.sql import SparkSession

    trips, scratch = Path(sys.argv[1]), Path(sys.argv[2])
    spark = (
        SparkSession.builder.master("local[*]")
        .config("spark.driver.memory", "4g")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "8")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("ERROR")
    for target, query in queries(trips, scratch, lambda path: f"parquet.`{path}`").items():
        spark.sql(query).write.parquet(str(target), mode="overwrite", compression="zstd")
    spark.stop()


if __name__ == "__main__":
    main()
